"""The program in the Linux archive is stripped, and runs on a C library older than the one that built it."""

import platform
import re
import subprocess
import unittest

PROGRAM = "nestbox-linux/nestbox"
OLDEST_GLIBC = (2, 34)
DEBIAN_12_GLIBC = (2, 36)


def version_of(text):
    return tuple(int(number) for number in text.split("."))


def readelf(option):
    return subprocess.check_output(["readelf", "--wide", option, PROGRAM], text=True)


class Program(unittest.TestCase):
    @unittest.skipIf(
        version_of(platform.libc_ver()[1]) > DEBIAN_12_GLIBC,
        "a newer glibc links newer versions of its functions, so build the archive on Debian 12",
    )
    def test_no_function_needs_a_newer_glibc(self):
        functions = re.findall(r"(\w+)@GLIBC_([\d.]+)", readelf("--dyn-syms"))
        self.assertTrue(functions)
        self.assertEqual([name for name, version in functions if version_of(version) > OLDEST_GLIBC], [])

    def test_it_is_stripped(self):
        sections = readelf("--section-headers")
        self.assertIn(".text", sections)
        self.assertNotIn(".symtab", sections)


unittest.main()
