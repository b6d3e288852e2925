"""Turns accessibility on, and prints each role and name that AT-SPI offers. It presses the control that its argument names."""

import sys

import pyatspi
from gi.repository import Gio, GLib

status = GLib.Variant("(ssv)", ("org.a11y.Status", "ScreenReaderEnabled", GLib.Variant("b", True)))
Gio.bus_get_sync(Gio.BusType.SESSION).call_sync("org.a11y.Bus", "/org/a11y/bus", "org.freedesktop.DBus.Properties", "Set", status, None, 0, -1)


def descendants(node):
    for child in filter(None, node):
        yield child
        yield from descendants(child)


for node in list(descendants(pyatspi.Registry.getDesktop(0))):
    print(f"{node.getRoleName()}: {node.name}")
    if sys.argv[1:] == [node.name]:
        node.queryAction().doAction(0)
        break
