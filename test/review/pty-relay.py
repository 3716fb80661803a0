"""Runs a command on a pseudo-terminal, which Node cannot open without a native addon.

Usage: pty-relay.py COLUMNS ROWS COMMAND...
Standard input takes one JSON order a line, standard output carries what the terminal shows,
and standard error gets one JSON line on how the command ended.
"""

import fcntl
import json
import os
import select
import signal
import struct
import subprocess
import sys
import termios


def resize(terminal, columns, rows):
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))


def take_terminal():
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


def relay(master, child):
    """Returns whether the terminal is still open."""
    pending = b""
    while True:
        ready = select.select([master, 0], [], [])[0]
        if master in ready:
            try:
                shown = os.read(master, 65536)
            except OSError:
                shown = b""
            if not shown:
                return True
            sys.stdout.buffer.write(shown)
            sys.stdout.buffer.flush()
        if 0 in ready:
            received = os.read(0, 65536)
            if not received:
                os.close(master)
                return False
            *lines, pending = (pending + received).split(b"\n")
            for order in map(json.loads, lines):
                if "keys" in order:
                    os.write(master, order["keys"].encode())
                if "signal" in order:
                    child.send_signal(signal.Signals[order["signal"]])
                if "size" in order:
                    resize(master, *order["size"])


master, slave = os.openpty()
resize(master, int(sys.argv[1]), int(sys.argv[2]))
modes = termios.tcgetattr(master)
child = subprocess.Popen(sys.argv[3:], stdin=slave, stdout=slave, stderr=slave, preexec_fn=take_terminal)
os.close(slave)
is_open = relay(master, child)
status = child.wait()
json.dump({"status": status, "restored": is_open and termios.tcgetattr(master) == modes}, sys.stderr)
