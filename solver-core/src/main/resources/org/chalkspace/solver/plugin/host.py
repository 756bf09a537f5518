"""The process in which a Python plugin runs. The solver's Frame class describes the messages.

The bootstrap gives `take`, which reads the source of one more module from the greeting.
"""

import sys

if sys.path[:1] == [""]:
    del sys.path[0]  # No file of the working directory may hide a standard module.

import contextlib
import inspect
import os
import re
import signal
import struct
import threading
import time
import traceback
import types

MARK = b"\xff\xfe\xfd\xfc"
OK, FAILED = 0, 1
INT = struct.Struct(">i")


def module(name, source, path):
    made = sys.modules[name] = types.ModuleType(name)
    made.__file__ = path
    exec(compile(source, path, "exec"), made.__dict__)
    return made


terms = module("chalk_terms", take(), "<chalk terms>")
dlvhex = module("dlvhex", take(), "<chalk dlvhex>")
KINDS = {dlvhex.CONSTANT: "CONSTANT", dlvhex.PREDICATE: "PREDICATE", dlvhex.TUPLE: "REST"}


class Reader:
    def __init__(self, content):
        self.content = content
        self.position = 0

    def int(self):
        self.position += 4
        return INT.unpack_from(self.content, self.position - 4)[0]

    def ints(self):
        count = self.int()
        self.position += 4 * count
        return struct.unpack_from(">%di" % count, self.content, self.position - 4 * count)

    def text(self):
        length = self.int()
        self.position += length
        return self.content[self.position - length : self.position].decode()

    def terms(self):
        return tuple(self.term() for _ in range(self.int()))

    def term(self):
        term = chr(self.int()), self.text()
        return term + (self.terms(),) if terms.is_function(term) else term


class Writer:
    def __init__(self, status):
        self.content = bytearray(INT.pack(status))

    def int(self, number):
        self.content += INT.pack(number)

    def text(self, text):
        encoded = text.encode(errors="replace")
        self.content += INT.pack(len(encoded)) + encoded

    def list(self, items, write):
        self.int(len(items))
        for item in items:
            write(item)

    def terms(self, items):
        self.list(items, self.term)

    def term(self, term):
        self.int(ord(term[0]))
        self.text(term[1])
        if terms.is_function(term):
            self.terms(term[2])


class Mistake(Exception):
    """Its message is ready for the user."""


class Host:
    def __init__(self, path):
        self.path = path
        self.sources = {}
        self.numbered = []

    def load(self):
        sys.path.insert(0, os.path.dirname(self.path))
        plugin = self.run_file()
        if not callable(getattr(plugin, "register", None)):
            raise Mistake("it has no function register()")
        parameters = inspect.signature(plugin.register).parameters.values()
        plugin.register(*[[] for each in parameters if each.default is each.empty and each.kind < each.VAR_POSITIONAL])
        hello = Writer(OK)
        hello.int(len(dlvhex._declared))
        for name, inputs, outputs, tags, declarer in dlvhex._declared:
            function = declarer.get(name, getattr(plugin, name, None))
            if not callable(function):
                raise Mistake("it declares &%s, but has no function %s" % (name, name))
            if inspect.isgeneratorfunction(function) or inspect.iscoroutinefunction(function):
                raise Mistake("%s would never run, as it yields or is async; give tuples to dlvhex.output" % name)
            self.sources[name] = function, inputs
            hello.text(name)
            hello.list([KINDS[kind] for kind in inputs], hello.text)
            hello.int(outputs)
            hello.list(tags, hello.text)
        return hello

    def run_file(self):
        with open(self.path, "rb") as file:
            source = file.read()
        if source[:2] in (b"\xff\xfe", b"\xfe\xff"):
            source = source.decode("utf-16")
        try:
            return module("chalk_plugin", source, self.path)
        except TabError:
            # Plugins written for Python 2 mix tabs and spaces, and mean a tab stop at every eighth column.
            text = source if isinstance(source, str) else source.decode("utf-8-sig")
            return module("chalk_plugin", re.sub(r"(?m)^[ \t]+", lambda indent: indent.group().expandtabs(8), text), self.path)

    def answer(self, request):
        name = request.text()
        if request.int():
            self.numbered.clear()
        self.numbered.extend(map(dlvhex.ID, request.terms()))
        if name not in self.sources:
            raise Mistake("the file has changed, and has no such source any more")
        function, kinds = self.sources[name]
        inputs = tuple(map(dlvhex.ID, request.terms()))
        asked = [self.numbered[number] for number in request.ints()]
        truths = {}
        for truth in (True, False, None) * kinds.count(dlvhex.PREDICATE):
            truths.update(dict.fromkeys(request.ints(), truth))
        call = dlvhex._Call(name, inputs, {self.numbered[number]: truths[number] for number in sorted(truths)}, asked)
        fixed = len(kinds) - 1
        dlvhex._call = call
        try:
            function(*(inputs[:fixed] + (inputs[fixed:],) if dlvhex.TUPLE in kinds else inputs))
        finally:
            dlvhex._call = None
        reply = Writer(OK)
        reply.list(call.certain, reply.terms)
        reply.list(call.unknown, reply.terms)
        reply.int(len(call.nogoods))
        for when_true, when_false, outputs, holds in call.nogoods:
            for part in when_true, when_false, outputs:
                reply.terms(part)
            reply.int(holds)
        reply.list(call.warnings, reply.text)
        return reply

    def describe(self, error):
        """The error, and the line of the plugin at which it arose."""
        if isinstance(error, Mistake):
            return str(error)
        message = type(error).__name__ + (": %s" % error if str(error) else "")
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == self.path]
        return message + (" (%s, line %d)" % (os.path.basename(self.path), lines[-1]) if lines else "")


def take_over_pipes():
    """Keeps the pipes to ourselves: the plugin reads nothing, and whatever it prints goes to stderr."""
    requests, replies = os.dup(0), os.dup(1)
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(2, 1)
    sys.stdout = open(1, "w", buffering=1, encoding="utf-8", errors="backslashreplace", closefd=False)
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=lambda: (os.dup2(nothing, requests), os.dup2(nothing, replies)))
    return os.fdopen(requests, "rb"), os.fdopen(replies, "wb")


def flush_prints():
    for stream in sys.stdout, sys.stderr:
        with contextlib.suppress(Exception):  # The plugin may have closed or replaced it.
            stream.flush()


def end_with(parent):
    """A call that hangs would never see the pipe close."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def serve(path):
    requests, replies = take_over_pipes()
    signal.signal(signal.SIGINT, lambda *unused: None)  # Ctrl-C is for the solver, which then ends this process.
    threading.Thread(target=end_with, args=(os.getppid(),), daemon=True).start()
    host = Host(path)

    def reply_with(work, *arguments):
        try:
            reply = work(*arguments)
        except BaseException as error:
            reply = Writer(FAILED)
            reply.text(host.describe(error))
        flush_prints()
        try:
            replies.write(MARK + INT.pack(len(reply.content)) + reply.content)
            replies.flush()
        except BrokenPipeError:
            os._exit(1)

    reply_with(host.load)
    while requests.read(len(MARK)) == MARK:
        reply_with(host.answer, Reader(requests.read(INT.unpack(requests.read(INT.size))[0])))


del sys.argv[0]
serve(sys.argv[0])
