"""What the directives, roles and fields of docutils, Sphinx and common extensions hold."""


def _names(row: str) -> frozenset[str]:
    return frozenset(row.split())


# Directives whose argument is prose, as their body is.
TITLED = _names("""
    admonition attention card caution centered collapse compound contents csv-table danger dropdown
    epigraph error grid-item-card highlights hint important line-block list-table note pull-quote
    replace rubric seealso sidebar table tip todo topic warning
""")
# The first word of their argument is a version, and the rest is prose.
VERSIONED = _names("deprecated deprecated-removed versionadded versionchanged versionremoved")
# Their body is prose. Any directive of a domain, as `py:function`, is like them.
PROSE = _names("""
    acks attribute autoattribute autoclass autodata autoexception autofunction automethod automodule
    class classmethod cmdoption confval container data decorator describe envvar exception figure
    footer function glossary group-tab header hlist ifconfig method module object only option
    rst-class staticmethod tab tab-item tab-set tabs
""")
# Nothing in them is prose, but for a caption. In a directive of no list, the body's look decides.
CODE = _names("""
    autosummary bibliography blockdiag code code-block code-cell code-tab command-output console
    digraph doctest graph graphviz highlight http:example include index ipython jinja
    jupyter-execute literalinclude math mermaid parsed-literal plantuml plot productionlist
    program-output prompt raw role sourcecode testcleanup testcode testoutput testsetup tikz uml
    unicode
""")
PROSE_OPTIONS = _names("alt caption description header subtitle synopsis title")

# Roles whose content is prose. In the others, only an explicit title is: :ref:`title <target>`.
PROSE_ROLES = _names("dfn emphasis guilabel menuselection strong t title title-reference")
LINK_ROLES = _names("any doc download numref pep ref rfc term")

# Fields that hold a type, a name or a setting of a site's generator.
DATA_FIELDS = _names("""
    author authors category contact date lang language meta modified nocomments orphan rtype save_as
    slug status tags template tocdepth translation type url vartype version ytype
""")
