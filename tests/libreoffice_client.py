"""Drives a headless LibreOffice. Run by the system's Python, which has the `uno` module.

    python3 libreoffice_client.py PROFILE LANGUAGE COUNTRY WORD...

Prints as JSON what LibreOffice says of each word: null if it is correct, or its suggestions.
"""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import uno
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException, Locale


@contextmanager
def office(profile):
    address = f"pipe,name=robust-morph-test-{os.getpid()};urp;"
    options = [f"-env:UserInstallation={Path(profile).as_uri()}", f"--accept={address}"]
    process = subprocess.Popen(
        ["soffice", "--headless", "--norestore", *options], stdout=sys.stderr
    )
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    try:
        context = None
        for _ in range(600):
            with suppress(NoConnectException):
                context = resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
                break
            time.sleep(0.2)
        assert context, "LibreOffice did not start"
        yield context
        with suppress(DisposedException):
            context.ServiceManager.createInstance("com.sun.star.frame.Desktop").terminate()
        process.wait(60)
    finally:
        process.terminate()


def main(profile, language, country, *words):
    with office(profile) as context:
        checker = context.ServiceManager.createInstance("org.openoffice.lingu.MySpellSpellChecker")
        found = {word: checker.spell(word, Locale(language, country, ""), ()) for word in words}
        print(json.dumps({word: x and list(x.getAlternatives()) for word, x in found.items()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
