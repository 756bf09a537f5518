% The phone. Reads whether the driver wants music, and the allocation. Holds the music's activity, and where it plays.
#prefix ex: <http://example.org/car#>.

% Music needs any speaker, any buttons, and the driver's attention.
wanted :- "ex:wants"("ex:driver", "ex:music").
hold("ex:music", "rdf:type", "alloc:Activity") :- wanted.
hold("ex:music", "alloc:uses", ("ex:Speaker"; "ex:Buttons"; "ex:attention")) :- wanted.

% It plays on whichever speaker it is given.
hold("ex:music", "ex:playsOn", Speaker) :- "alloc:commits"(Speaker, "ex:music"), "rdf:type"(Speaker, "ex:Speaker").
