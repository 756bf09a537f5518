% Finds what is wrong between rule sets, from their text alone. "chalk check" runs it, with the user's own metarules.
%
% Reads   the reified rules of every set, in normal form, and
%           party(Set), prov(Rule, Set)   the sets, and the one that has each rule
%           interface(Name)               the declared messages, if there are any
%           iri(Name), generated(Name)    the names that are IRIs, and those that the normal form made up
%           resembles(Name, Other)        names that differ by letter case or namespace
%           misspells(Name, Other)        names that differ by one slip of the finger
%           unbound(Rule, Cause)          the solver's verdict on an unsafe rule
% Derives finding(Kind, Words, Rule), where Words is a tuple that is printed with spaces between its parts;
%         norec/3, timeline/4 and incompatible/5; and link/3 and prompts/2, for the diagram.

% ---- What the rules mention ----

built_in(("hold"; "i"; "d"; "s"; "held"; "triple"; "clock"), 3).
built_in(("threshold"; "mandatory"; "grade"), 2).
built_in(("now"; "sealed"; "hidden"), 1).

% An atom's topic is its plain predicate, or the predicate of its triple. An open atom has a variable there.
action(Atom, Verb) :- pred(Atom, Verb), Verb = ("hold"; "i"; "d"), arity(Atom, 3).
plain(Atom, Name) :- pred(Atom, Name), arity(Atom, Arity), not iri(Name), not built_in(Name, Arity).
topic(Atom, Name) :- plain(Atom, Name), not generated(Name).
topic(Atom, Name) :- pred(Atom, Name), iri(Name).
topic(Atom, Name) :- action(Atom, _), alist(Atom, 2, Term), value(Term, Name), iri(Name).
open(Atom) :- action(Atom, _), alist(Atom, 2, Term), not value(Term, _).
open(Atom) :- pred(Atom, "triple"), arity(Atom, 3).

% The constant arguments. A triple has two, its subject and its object.
argument(Atom, Position, Value) :- pred(Atom, _), not action(Atom, _), alist(Atom, Position, Term), value(Term, Value).
argument(Atom, 1, Value) :- action(Atom, _), alist(Atom, 1, Term), value(Term, Value).
argument(Atom, 2, Value) :- action(Atom, _), alist(Atom, 3, Term), value(Term, Value).

% A rule reads what is not in its head. A triple in a head is only concluded: others do not see it.
tests(Rule, Atom) :- ruleatom(Rule, Atom), not headatom(Rule, Atom), not action(Atom, _).
reads(Rule, Atom, Name) :- tests(Rule, Atom), topic(Atom, Name).
uses(Set, Name) :- reads(Rule, _, Name), prov(Rule, Set).
concludes(Set, Name) :- headatom(Rule, Atom), pred(Atom, Name), iri(Name), prov(Rule, Set).
mentions(Set, Name) :- ruleatom(Rule, Atom), topic(Atom, Name), prov(Rule, Set).

% A set that deletes what it reads is clearing its inbox, and tells nobody anything.
writes(Rule, Atom, Name) :- headatom(Rule, Atom), plain(Atom, Name), not generated(Name).
writes(Rule, Atom, Name) :- headatom(Rule, Atom), action(Atom, ("hold"; "i")), topic(Atom, Name).
writes(Rule, Atom, Name) :-
    headatom(Rule, Atom), action(Atom, "d"), topic(Atom, Name), prov(Rule, Set), not uses(Set, Name).
makes(Set, Name) :- writes(Rule, _, Name), prov(Rule, Set).
uses_any(Set) :- tests(Rule, Atom), open(Atom), prov(Rule, Set).
makes_any :- headatom(_, Atom), action(Atom, ("hold"; "i")), open(Atom).
made(Name) :- makes(_, Name).
made(Name) :- makes_any, iri(Name).

% ---- Messages ----

message(Name) :- interface(Name).
message(Name) :- not interface(_), mentions(Set, Name), mentions(Other, Name), Set < Other, not iri(Name).
sends(Set, Message) :- makes(Set, Message), message(Message).
receives(Set, Message) :- uses(Set, Message), message(Message).
receives(Set, Message) :- uses_any(Set), message(Message), iri(Message).

% Each message that is sent must be received by another set.
heard(Set, Message) :- sends(Set, Message), receives(Other, Message), Other != Set.
norec(Set, Other, Message) :- sends(Set, Message), not heard(Set, Message), party(Other), Other != Set.
finding(norec, (Set, "sends", Message, ", and no other set receives it"), Rule) :-
    norec(Set, _, Message), writes(Rule, _, Message), prov(Rule, Set).

% Each message that is expected must be sent.
nosend(Set, Message) :- uses(Set, Message), message(Message), not made(Message), not concludes(Set, Message).
finding(nosend, (Set, "expects", Message, ", and no set sends it"), Rule) :-
    nosend(Set, Message), reads(Rule, _, Message), prov(Rule, Set).

% A timeline is a message that a set sends, one that this prompts, and the set's answer to that.
answers(Set, Earlier, Later) :- reads(Rule, _, Earlier), writes(Rule, _, Later), prov(Rule, Set).
follows(Set, Earlier, Later) :- answers(Set, Earlier, Later), message(Earlier), message(Later).
timeline(Set, First, Second, Third) :- sends(Set, First), follows(_, First, Second), follows(Set, Second, Third).
incompatible(Set, Other, First, Second, Third) :- timeline(Set, First, Second, Third), norec(Set, Other, Third).

% The diagram shows the messages, and whatever else one set writes on the board and another reads.
offered(Set, Other, Message) :- sends(Set, Message), receives(Other, Message), Other != Set.
link(Set, Other, Message) :- offered(Set, Other, Message), interface(Message).
link(Set, Other, Message) :- offered(Set, Other, Message), not sends(Other, Message).
link(Set, Other, Name) :- makes(Set, Name), iri(Name), uses(Other, Name), Other != Set.
prompts(Earlier, Later) :- answers(_, Earlier, Later), Earlier != Later.

% ---- Slips ----

finding(unsafe, (Set, "has an unsafe rule:", Cause), Rule) :- unbound(Rule, Cause), prov(Rule, Set).

% Two sets may each keep a predicate of one name to themselves, unless it is a declared message.
sent_as(Set, Message, Arity, Rule) :-
    message(Message), writes(Rule, Atom, Message), plain(Atom, _), arity(Atom, Arity), prov(Rule, Set).
read_as(Set, Message, Arity, Rule) :-
    message(Message), reads(Rule, Atom, Message), plain(Atom, _), arity(Atom, Arity), prov(Rule, Set).
differ(Set, Other, Message, Sent, Read) :-
    sent_as(Set, Message, Sent, _), read_as(Other, Message, Read, _), Other != Set, Sent != Read.
mismatch(Set, Other, Message, Sent, Read) :- differ(Set, Other, Message, Sent, Read), not sent_as(_, Message, Read, _).
mismatch(Set, Other, Message, Sent, Read) :-
    differ(Set, Other, Message, Sent, Read), interface(Message), not read_as(Other, Message, Sent, _).
at_odds(Set, Other, Message, Sent, Read, Rule) :-
    mismatch(Set, Other, Message, Sent, Read), sent_as(Set, Message, Sent, Rule).
at_odds(Set, Other, Message, Sent, Read, Rule) :-
    mismatch(Set, Other, Message, Sent, Read), read_as(Other, Message, Read, Rule).
finding(arity, (Set, "sends", Message, "with arity", Sent, ", but", Other, "reads it with arity", Read), Rule) :-
    at_odds(Set, Other, Message, Sent, Read, Rule).

% One set reads a name that nobody writes, and another writes nearly that. A set that has both knows the difference.
near(Written, Read) :- resembles(Written, Read).
near(Written, Read) :- misspells(Written, Read).
slip(Set, Written, Other, Read) :-
    near(Written, Read), makes(Set, Written), uses(Other, Read), Other != Set,
    not makes(_, Read), not concludes(Other, Read), not mentions(Set, Read), not mentions(Other, Written).
slipped(Set, Written, Other, Read, Rule) :- slip(Set, Written, Other, Read), writes(Rule, _, Written), prov(Rule, Set).
slipped(Set, Written, Other, Read, Rule) :- slip(Set, Written, Other, Read), reads(Rule, _, Read), prov(Rule, Other).

% The same goes for the subjects, objects and arguments of what they share.
put(Set, Name, Position, Value, Rule) :- writes(Rule, Atom, Name), argument(Atom, Position, Value), prov(Rule, Set).
sought(Set, Name, Position, Value, Rule) :- reads(Rule, Atom, Name), argument(Atom, Position, Value), prov(Rule, Set).
missed(Set, Written, Other, Read, Rule, Reader) :-
    resembles(Written, Read), put(Set, Name, Position, Written, Rule), link(Set, Other, Name),
    sought(Other, Name, Position, Read, Reader), not put(_, Name, Position, Read, _),
    not sought(Other, Name, Position, Written, _), not sought(Set, Name, Position, Read, _).
slipped(Set, Written, Other, Read, (Rule; Reader)) :- missed(Set, Written, Other, Read, Rule, Reader).
finding(name, (Set, "writes", Written, ", but", Other, "reads", Read, ", which no set writes"), Rule) :-
    slipped(Set, Written, Other, Read, Rule).

% ---- Deadlock ----

% A message travels on a channel that all share. Other triples have none, since the environment may write them.
channel(Atom, shared(Name, Arity)) :- plain(Atom, Name), message(Name), arity(Atom, Arity).
channel(Atom, own(Set, Name, Arity)) :-
    plain(Atom, Name), not message(Name), arity(Atom, Arity), ruleatom(Rule, Atom), prov(Rule, Set).
channel(Atom, Name) :- topic(Atom, Name), iri(Name), message(Name), not action(Atom, "d"), not makes_any.

% A head feeds a need on its channel, unless they have different constants in one place.
needs(Rule, Need) :- body(Rule, Need), pos(Need).
meets(Head, Need) :- needs(_, Need), channel(Need, Channel), channel(Head, Channel), headatom(_, Head).
apart(Head, Need) :-
    meets(Head, Need), argument(Need, Position, Value), argument(Head, Position, Other), Value != Other.
feeds(Rule, Need) :- meets(Head, Need), not apart(Head, Need), headatom(Rule, Head).

% What nothing feeds is taken as given, so that a rule is stuck only if it waits in a circle, or for one.
met(Need) :- needs(_, Need), not feeds(_, Need).
met(Need) :- feeds(Rule, Need), fires(Rule).
fires(Rule) :- prov(Rule, _), met(Need) : needs(Rule, Need).
waits(Rule, Need, Feeder) :- needs(Rule, Need), not met(Need), feeds(Feeder, Need).
bystander(Rule) :- waits(Rule, _, _), bystander(Waiter) : waits(Waiter, _, Rule).
deadlock(Set, Message, Other, (Rule; Feeder)) :-
    waits(Rule, Need, Feeder), not bystander(Feeder), topic(Need, Message),
    prov(Rule, Set), prov(Feeder, Other), Other != Set.
finding(deadlock, (Set, "waits for", Message, "from", Other, ", which waits in turn, so it is never sent"), Rule) :-
    deadlock(Set, Message, Other, Rule).
