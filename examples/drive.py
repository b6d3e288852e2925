"""Drives a board through `lanesort try --json`: every car heads for its exit, unless that loses the optimum.

    python3 examples/drive.py RR..RBR.B [path/to/lanesort]
"""

import json
import subprocess
import sys

row = sys.argv[1]
program = sys.argv[2] if len(sys.argv) > 2 else "lanesort"
game = subprocess.Popen([program, "try", "--json", "--board", row], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def send(line):
    print(line, file=game.stdin, flush=True)
    return json.loads(game.stdout.readline())


state = json.loads(game.stdout.readline())
onwards = "".join(">" if letter == "R" else "<" for letter in row if letter != ".")
while not state["sorted"]:
    tried = send(onwards)
    if "conflict" not in tried and tried["best"] == state["best"]:
        state = tried
    else:
        if "conflict" not in tried:
            send("u")
        state = send(send("?")["hint"])
    print(state["tick"], state["board"])
print(f"Sorted in {state['tick']} ticks, and the optimum is {state['optimum']}.")
sys.exit(game.wait())
