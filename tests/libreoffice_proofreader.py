"""Has LibreOffice's own client of LanguageTool check a text. Run as libreoffice_client.py is.

    python3 libreoffice_proofreader.py PROFILE ADDRESS LANGUAGE COUNTRY TEXT

Prints as JSON each error's start and length, its comment and its suggestions.
"""

import json
import sys

import uno
from libreoffice_client import office

SETTINGS = "/org.openoffice.Office.Linguistic/GrammarChecking/LanguageTool"


def main(profile, address, language, country, text):
    with office(profile) as context:
        create = context.ServiceManager.createInstance
        settings = create(
            "com.sun.star.configuration.ConfigurationProvider"
        ).createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationUpdateAccess",
            (
                uno.createUnoStruct(
                    "com.sun.star.beans.PropertyValue", Name="nodepath", Value=SETTINGS
                ),
            ),
        )
        settings.BaseURL, settings.IsEnabled = address, True
        settings.commitChanges()
        checker = create("org.openoffice.lingu.LanguageToolGrammarChecker")
        locale = uno.createUnoStruct("com.sun.star.lang.Locale", language, country, "")
        assert checker.hasLocale(locale)
        errors = checker.doProofreading("1", text, locale, 0, len(text), ()).aErrors
        found = [(x.nErrorStart, x.nErrorLength, x.aShortComment, x.aSuggestions) for x in errors]
        print(json.dumps(found))


if __name__ == "__main__":
    main(*sys.argv[1:])
