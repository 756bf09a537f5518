"""Ground terms as plain tuples, and their text.

A term is (kind, text) or (sign, name, arguments), with the kinds and signs of the solver's Frame class.
"""

import decimal
import numbers
import re

NUMBER, STRING, IRI, BOUND, POSITIVE, NEGATIVE = "nsrb+-"

_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number>-?(?:0|[1-9][0-9]*)(?:\.[0-9]+(?:[eE][-+]?[0-9]{1,4})?)?)
      | (?P<string>"(?:\\.|[^"\\])*")
      | (?P<name>-?_*[a-z][A-Za-z0-9_']*)
      | (?P<bound>\#inf|\#sup)
      | (?P<mark>[(),])
    )""",
    re.VERBOSE | re.DOTALL,
)
_FULL_IRI = re.compile(r'<[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^`\\]*>')
_ESCAPE = re.compile(r'\\(["\\n])')


def is_function(term):
    return term[0] in (POSITIVE, NEGATIVE)


def number(value):
    """Equal numbers get equal terms, as in rules."""
    if isinstance(value, numbers.Integral):
        return NUMBER, str(int(value))
    exact = value if isinstance(value, decimal.Decimal) else decimal.Decimal(repr(float(value)))
    if not exact.is_finite():
        raise ValueError("%s is not a number that rules can hold" % value)
    text = format(exact, "f")
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return NUMBER, "0" if text == "-0" else text


def iri(text):
    if not _FULL_IRI.fullmatch("<%s>" % text):
        raise ValueError("%r is not a full IRI" % text)
    return IRI, text


def unquote(text):
    return _ESCAPE.sub(lambda escape: "\n" if escape.group(1) == "n" else escape.group(1), text[1:-1])


def is_quoted(text):
    return len(text) > 1 and text[0] == text[-1] == '"'


def show(term):
    """The term as a rule would write it."""
    if term[0] == STRING:
        return '"%s"' % term[1].replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    if term[0] == IRI:
        return '"<%s>"' % term[1]
    if not is_function(term):
        return term[1]
    sign, name, arguments = term
    head = ("-" if sign == NEGATIVE else "") + ('"%s"' % name if name.startswith("<") else name)
    if name and not arguments:
        return head
    return "%s(%s%s)" % (head, ",".join(map(show, arguments)), "," if not name and len(arguments) == 1 else "")


def read(text):
    """The term that the text spells. Any other text is a string."""
    try:
        return parse(text)
    except (ValueError, RecursionError):
        return STRING, unquote(text) if is_quoted(text) else text


def parse(text):
    """The term that the text spells, or a ValueError."""
    tokens, position, end = [], 0, len(text.rstrip())
    while position < end:
        token = _TOKEN.match(text, position)
        if not token:
            raise ValueError("%r is not a ground term" % text)
        tokens.append((token.lastgroup, token.group(token.lastgroup)))
        position = token.end()
    pending = [("end", "")] + tokens[::-1]
    term = _term(pending, text)
    if len(pending) != 1:
        raise ValueError("%r is not a ground term" % text)
    return term


def _term(pending, whole):
    kind, text = pending.pop()
    if kind == "number":
        return number(decimal.Decimal(text))
    if kind == "bound":
        return BOUND, text
    if kind == "string":
        return (IRI, text[2:-2]) if _FULL_IRI.fullmatch(text[1:-1]) else (STRING, unquote(text))
    if kind == "name" and text.lstrip("-") != "not":
        arguments = _arguments(pending, whole)[0] if _accept(pending, "(") else ()
        return NEGATIVE if text[0] == "-" else POSITIVE, text.lstrip("-"), arguments
    if text == "(":
        arguments, comma_last = _arguments(pending, whole)
        return arguments[0] if len(arguments) == 1 and not comma_last else (POSITIVE, "", arguments)
    raise ValueError("%r is not a ground term" % whole)


def _arguments(pending, whole):
    """The terms up to the closing bracket, and whether a comma came last."""
    arguments, comma_last = [], True
    while not _accept(pending, ")"):
        if not comma_last:
            raise ValueError("%r is not a ground term" % whole)
        arguments.append(_term(pending, whole))
        comma_last = _accept(pending, ",")
    return tuple(arguments), comma_last


def _accept(pending, mark):
    found = pending[-1] == ("mark", mark)
    if found:
        pending.pop()
    return found
