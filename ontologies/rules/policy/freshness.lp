% Freshness: a reading stops counting when it is too old, and what describes the building never does.
%
% Reads    fresh_for(Seconds), which you may give; the default is five minutes.
% Derives  maxage(Seconds), and timeless(Predicate) for types, labels and hierarchies. Add your own timeless/1.

#defined fresh_for/1.

maxage(Seconds) :- fresh_for(Seconds).
maxage(300) :- not fresh_for(_).

timeless("rdf:type"; "rdfs:label"; "rdfs:subClassOf"; "rdfs:subPropertyOf"; "owl:inverseOf").
