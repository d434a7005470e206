"""The page's main tests, in Firefox."""

import gc
import tempfile
import unittest
from pathlib import Path

import firefox
from main_paths import MainPaths
from steps import Steps
from support import SITE, eventually


class Firefox(MainPaths, Steps):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.driver = firefox.launch(cls.folder)

    @classmethod
    def tearDownClass(cls):
        cls.driver.cleanup()
        # Marionette's destructors fail if they run only as Python exits.
        del cls.driver
        gc.collect()

    def setUp(self):
        # Another port is another origin, so each test has storage of its own.
        self.host = self.serve(SITE)
        self.address = self.host.address

    def new_tab(self):
        tab = firefox.Tab(self.driver)
        self.addCleanup(tab.close)
        return tab

    def download(self, page, keys):
        self.press(page, keys)
        file = eventually("a download", lambda: next(self.folder.glob("*.toml"), None))
        return file.name, eventually("all of it", file.read_text)


# Marionette leaves a socket open each time that it finds Firefox not yet ready.
unittest.main(warnings="ignore")
