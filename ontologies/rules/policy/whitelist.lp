% Strict whitelist: an assertion counts only if its owner, or one of its owner's tags, is listed.
%
% Reads    listed(Name), which you give, and the metadata of assertions.
% Derives  deny(Id) for every other assertion, those that other KPs wrote included.

#defined listed/1.

% A name may be an owner's or a tag.
on_whitelist(Id) :- owner(Id, Name), listed(Name).
on_whitelist(Id) :- prov(Id, Tag), listed(Tag).

deny(Id) :- owner(Id, _), not on_whitelist(Id).
