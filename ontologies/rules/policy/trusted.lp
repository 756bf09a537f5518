% Trusted owners: their rule sets are imported, and only their assertions count, or results that rest on them alone.
%
% Reads    trusted(Name) and open_to_guests(Predicate), which you give; the published sets; the metadata of assertions.
% Derives  import(Set), may_derive(Set, Predicate) and deny(Id).

#defined trusted/1.
#defined open_to_guests/1.

% Trust does not open the host's predicates: each has to be named.
import(Set) :- ruleset(Set, Owner), trusted(Owner).
may_derive(Set, Predicate) :- import(Set), open_to_guests(Predicate).

% The one contributor of an original fact is its owner.
deny(Id) :- contributor(Id, Name), not trusted(Name).

% Any writer can claim a lineage, so the KP that wrote a result has to be trusted too.
deny(Id) :- owner(Id, Name), not trusted(Name).
