% Blacklist: an assertion counts unless a banned owner or tag is behind it.
%
% Reads    banned(Name), which you give, and the metadata of assertions.
% Derives  deny(Id).

#defined banned/1.

% A name may be an owner's or a tag.
deny(Id) :- owner(Id, Name), banned(Name).
deny(Id) :- prov(Id, Tag), banned(Tag).

% What a banned owner contributed to does not come in through another KP either.
deny(Id) :- contributor(Id, Name), banned(Name).
