% The policy of home.lp. Reads the host's invitations. Imports the rules of those invited, which may only ask.
#prefix ex: <http://example.org/home#>.

import(Set) :- ruleset(Set, Guest), fact(Invitation, "ex:home", "ex:welcomes", Guest), owner(Invitation, "host").
may_derive(Set, "would_like") :- import(Set).
