"""Two network namespaces, joined by a cable that delays each packet. It needs root and iproute2, but no netem."""

import fcntl
import os
import secrets
import select
import struct
import subprocess
import threading
import time
from collections import deque
from contextlib import ExitStack, contextmanager

TUNSETIFF = 0x400454CA
TUN_WITHOUT_HEADER = 0x1001
ADDRESSES = ["192.0.2.1", "192.0.2.2"]


def ip(*arguments):
    subprocess.run(["ip", *arguments], check=True)


def carry(ends, delay, cut):
    on_the_way = deque()
    while not cut.is_set():
        patience = max(0, on_the_way[0][0] - time.monotonic()) if on_the_way else 0.1
        for end in select.select(ends, [], [], patience)[0]:
            on_the_way.append((time.monotonic() + delay, ends[1 - ends.index(end)], os.read(end, 1 << 16)))
        while on_the_way and on_the_way[0][0] <= time.monotonic():
            os.write(*on_the_way.popleft()[1:])


@contextmanager
def two_hosts(delay):
    """Gives, for each host, its address and what goes before a command that is to run on it."""
    names = [f"gjf-{secrets.token_hex(4)}" for _ in range(2)]
    with ExitStack() as undo:
        ends = []
        for name, address in zip(names, ADDRESSES):
            ip("netns", "add", name)
            undo.callback(ip, "netns", "delete", name)
            ends.append(os.open("/dev/net/tun", os.O_RDWR))
            undo.callback(os.close, ends[-1])
            fcntl.ioctl(ends[-1], TUNSETIFF, struct.pack("16sH22x", name.encode(), TUN_WITHOUT_HEADER))
            # Large packets, as on loopback, so that carrying them takes little from the cells' cores.
            ip("link", "set", name, "mtu", "65000", "netns", name)
            ip("-n", name, "address", "add", f"{address}/24", "dev", name)
            for device in (name, "lo"):
                ip("-n", name, "link", "set", device, "up")
        cut = threading.Event()
        carrier = threading.Thread(target=carry, args=(ends, delay, cut))
        carrier.start()
        undo.callback(carrier.join)
        undo.callback(cut.set)
        yield [(address, ["ip", "netns", "exec", name]) for name, address in zip(names, ADDRESSES)]
