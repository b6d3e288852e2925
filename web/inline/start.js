// Stands in the page itself, so that it runs even where no other script can, and says why.

function complain(text) {
    const cover = document.getElementById("cover");
    cover.hidden = false;
    cover.querySelector("progress").hidden = true;
    cover.querySelector("[role=alert]").textContent = text;
}

if (location.protocol === "file:") {
    complain("lanesort cannot run from a file. Put this folder on a web server, such as the one that “python3 -m http.server” starts.");
} else if (origin === "null") {
    complain("lanesort cannot run in this sandboxed frame, which needs “allow-same-origin”. Open it in a tab of its own.");
} else {
    import("./host.js").catch(() => complain("lanesort's scripts could not be loaded. The server must send .js files as text/javascript."));
}
