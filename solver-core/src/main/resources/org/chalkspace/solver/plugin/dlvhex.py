"""What a Python plugin imports. The names are those that plugins for dlvhex and hexlite use."""

import decimal as _decimal
import numbers as _numbers
import sys as _sys

import chalk_terms as _terms

CONSTANT, PREDICATE, TUPLE = 0, 1, 2


class StoreAtomException(Exception):
    """Plugins for hexlite catch this. It is never raised, since any atom can be stored."""


class Backend:
    """Importing hexlite's own package, as some plugins do for its term parser, needs this class to exist."""


class Model:
    """Exists for the same reason as Backend."""


class _Call:
    """The call under way. `truths` maps each input atom to True, False or, if it is undecided, None."""

    def __init__(self, name, inputs, truths, asked):
        self.name = name
        self.inputs = inputs
        self.truths = truths
        self.asked = asked
        self.certain = []
        self.unknown = []
        self.nogoods = []
        self.warnings = []


_declared = []
_call = None


def _current():
    if _call is None:
        raise RuntimeError("this function of dlvhex works only while an external atom is evaluated")
    return _call


class _Text(str):
    """The text of a term. It remembers the term, so a string that is handed back stays a string."""

    term = None


class ID:
    """A term, an atom, or the negation of an atom."""

    __slots__ = ("_term", "_negated", "_text", "_parts")

    def __init__(self, term, negated=False):
        self._term = term
        self._negated = negated
        self._text = None
        self._parts = None

    def value(self):
        if self._text is None:
            self._text = _Text(_terms.show(self._term))
            self._text.term = self._term
        return self._text

    def text(self):
        """A string without its quotes and escapes, an IRI in full, and anything else as value() gives it."""
        return self._term[1] if self._term[0] in (_terms.STRING, _terms.IRI) else str(self.value())

    def isInteger(self):
        return self._term[0] == _terms.NUMBER and self._term[1].lstrip("-").isdigit()

    def intValue(self):
        if not self.isInteger():
            raise ValueError("%s is not an integer" % self)
        return int(self._term[1])

    def floatValue(self):
        if self._term[0] != _terms.NUMBER:
            raise ValueError("%s is not a number" % self)
        return float(self._term[1])

    def tuple(self):
        """The predicate, and then the arguments."""
        if self._parts is None:
            if not _terms.is_function(self._term):
                return (self,)
            sign, name, arguments = self._term
            head = (_terms.IRI, name[1:-1]) if name.startswith("<") else (sign, name, ())
            self._parts = tuple(ID(part) for part in (head,) + arguments)
        return self._parts

    def tupleValues(self):
        return tuple(part.intValue() if part.isInteger() else part.value() for part in self.tuple())

    def extension(self):
        """The arguments of each true input atom of this predicate."""
        return frozenset(atom.tuple()[1:] for atom in getTrueInputAtoms() if atom.tuple()[0] == self)

    def negate(self):
        return type(self)(self._term, not self._negated)

    def isPositive(self):
        return not self._negated

    def _truth(self):
        if self._negated:
            truth = self.negate()._truth()
            return None if truth is None else not truth
        return _current().truths.get(self, False)

    def isTrue(self):
        return self._truth() is True

    def isFalse(self):
        return self._truth() is False

    def isAssigned(self):
        return self._truth() is not None

    def isInputAtom(self):
        return ID(self._term) in _current().truths

    def hasChanged(self):
        """Any atom may differ from the last call."""
        return True

    def __eq__(self, other):
        if isinstance(other, ID):
            return self._term == other._term and self._negated == other._negated and type(self) is type(other)
        if isinstance(other, str):
            return self.value() == other
        return self.isInteger() and self.intValue() == other

    def __hash__(self):
        return hash(self.intValue() if self._term[0] == _terms.NUMBER and self.isInteger() else self.value())

    def __str__(self):
        return str(self.value())

    def __repr__(self):
        return ("not " if self._negated else "") + self.value()


class _OutputAtom(ID):
    """The external atom of the call under way, for one tuple of outputs."""

    __slots__ = ()

    def tuple(self):
        return (ID((_terms.POSITIVE, _current().name, ())),) + _current().inputs + ID.tuple(self)[1:]


def _term_of(value):
    if isinstance(value, ID):
        return value._term
    if isinstance(value, str):
        return value.term if isinstance(value, _Text) else _terms.read(value)
    if isinstance(value, bool):
        return _terms.POSITIVE, "true" if value else "false", ()
    if isinstance(value, (_numbers.Real, _decimal.Decimal)):
        return _terms.number(value)
    if isinstance(value, (tuple, list)):
        return _terms.POSITIVE, "", _terms_of(value)
    raise TypeError("%r cannot be a term" % (value,))


def _terms_of(values):
    if not isinstance(values, (tuple, list)):
        raise TypeError("expected a tuple, such as (x,), but got %r" % (values,))
    return tuple(map(_term_of, values))


class ExtSourceProperties:
    """The property tags of a source. Inputs and outputs are numbered from 0."""

    # Hints to algorithms that this solver does not have. No answer depends on them.
    _IGNORED = frozenset(
        """addAtomDependency addPredicateParameterNameIndependence setCaresAboutAssigned setCaresAboutChanged
        setCompleteNegativeSupportSets setCompletePositiveSupportSets setComplianceCheck setDoInputOutputLearning
        setOnlySafeSupportSets setSupportSets setUsesEnvironment setVariableOutputArity""".split()
    )

    def __init__(self):
        self._tags = []
        self._functional_from = 0

    def _set(self, tag, on=True):
        self._tags = [other for other in self._tags if other != tag] + ([tag] if on else [])

    def _tags_for(self, inputs, outputs):
        """dlvhex overlooks a tag about an input or an output that the source lacks, so plugins have such tags."""
        counts = {"monotonic": inputs, "antimonotonic": inputs, "finitedomain": outputs}

        def fits(name, *indexes):
            # A source that is functional only from some output on may put out many tuples.
            return int(indexes[0]) < counts[name] if name in counts else name != "functional" or not self._functional_from

        return [tag for tag in self._tags if fits(*tag.split())]

    def addMonotonicInputPredicate(self, index):
        self._set("monotonic %d" % index)

    def addAntimonotonicInputPredicate(self, index):
        self._set("antimonotonic %d" % index)

    def addFiniteOutputDomain(self, index):
        self._set("finitedomain %d" % index)

    def addRelativeFiniteOutputDomain(self, input_index, output_index):
        self._set("relativefinitedomain %d %d" % (input_index, output_index))

    def addWellorderingStrlen(self, input_index, output_index):
        self._set("wellorderingstrlen %d %d" % (input_index, output_index))

    def addWellorderingNatural(self, input_index, output_index):
        self._set("wellordering %d %d" % (input_index, output_index))

    def setFunctional(self, on=True):
        self._set("functional", on)

    def setFunctionalStart(self, index):
        self._functional_from = index

    def setAtomlevellinear(self, on=True):
        self._set("atomlevellinear", on)

    def setTuplelevellinear(self, on=True):
        self._set("tuplelevellinear", on)

    def setFiniteFiber(self, on=True):
        self._set("finitefiber", on)

    def setProvidesPartialAnswer(self, on=True):
        self._set("providespartialanswer", on)

    def setRefresh(self, seconds):
        self._set("refresh %.3f" % seconds)

    setFunctionality = setFunctional
    addWellordering = addWellorderingNatural

    def __getattr__(self, name):
        if name in self._IGNORED:
            return lambda *arguments: None
        raise AttributeError("ExtSourceProperties has no method %s" % name)


def addAtom(name, inputs, outputs, properties=None):
    """Declares &name, which the plugin's function of that name evaluates."""
    if not isinstance(inputs, (tuple, list)) or any(kind not in (CONSTANT, PREDICATE, TUPLE) for kind in inputs):
        raise TypeError("the inputs of &%s must be a tuple, such as (dlvhex.CONSTANT,)" % name)
    if not isinstance(outputs, int):
        raise TypeError("&%s needs the number of its outputs, not %r" % (name, outputs))
    tags = properties._tags_for(len(inputs), outputs) if properties else []
    _declared.append((name, tuple(inputs), outputs, tags, _sys._getframe(1).f_globals))


def output(values):
    _current().certain.append(_terms_of(values))


def outputUnknown(values):
    _current().unknown.append(_terms_of(values))


def warn(message):
    _current().warnings.append(str(message))


def learn(nogood):
    """Teaches that these literals never hold together. It is used if exactly one is an output atom."""
    literals = [nogood] if isinstance(nogood, ID) else list(nogood)
    if not all(isinstance(literal, ID) and _terms.is_function(literal._term) for literal in literals):
        raise TypeError("a nogood is made of atoms, from getInputAtoms, storeAtom and storeOutputAtom")
    outputs = [literal for literal in literals if isinstance(literal, _OutputAtom)]
    if len(outputs) == 1:
        inputs = [literal for literal in literals if literal is not outputs[0]]
        when_true = [literal._term for literal in inputs if not literal._negated]
        when_false = [literal._term for literal in inputs if literal._negated]
        _current().nogoods.append((when_true, when_false, outputs[0]._term[2], outputs[0]._negated))


def getInputAtoms():
    return tuple(_current().truths)


def getTrueInputAtoms():
    return tuple(atom for atom, truth in _current().truths.items() if truth)


def getInputAtomCount():
    return len(_current().truths)


def getTrueInputAtomCount():
    return len(getTrueInputAtoms())


def isAssignmentComplete():
    return None not in _current().truths.values()


def getInstantiatedOutputAtoms():
    return tuple(_OutputAtom(asked._term) for asked in _current().asked)


def storeAtom(parts):
    predicate, *arguments = _terms_of(parts)
    if predicate[0] == _terms.IRI:
        return ID((_terms.POSITIVE, "<%s>" % predicate[1], tuple(arguments)))
    if not _terms.is_function(predicate) or predicate[2]:
        raise ValueError("%s is not the name of a predicate" % _terms.show(predicate))
    return ID((predicate[0], predicate[1], tuple(arguments)))


def storeOutputAtom(values, sign=True):
    return _OutputAtom((_terms.POSITIVE, "", _terms_of(values)), not sign)


def storeConstant(text):
    return ID(_term_of(text))


def storeString(text):
    text = str(text)
    return ID((_terms.STRING, _terms.unquote(text) if _terms.is_quoted(text) else text))


def storeIri(text):
    return ID(_terms.iri(str(text)))


def storeInteger(number):
    return ID(_terms.number(int(number)))


def storeParseable(text):
    return ID(_terms.parse(text))


def learnSupportSets():
    return False


getRelevantOutputAtoms = getInstantiatedOutputAtoms
getValue = ID.value
getIntValue = ID.intValue
getExtension = ID.extension
getTupleValues = ID.tupleValues
negate = ID.negate
isTrue = ID.isTrue
isFalse = ID.isFalse
isAssigned = ID.isAssigned
isInputAtom = ID.isInputAtom
hasChanged = ID.hasChanged


def getTuple(atom):
    return atom.tuple()
