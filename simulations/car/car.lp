% The car. Reads where the driver is, and unread messages. Holds its capabilities, and an activity for each message.
#prefix ex: <http://example.org/car#>.

occupied :- "ex:isIn"("ex:driver", "ex:car").

% The car's equipment is on offer while the driver is inside.
hold(Part, "rdf:type", "alloc:Capability") :- occupied, "ex:partOf"(Part, "ex:car").

% An unread message is read aloud, and that matters more than music.
to_read(Message) :- occupied, "ex:unread"(Message, true).
hold(Message, "rdf:type", "alloc:Activity") :- to_read(Message).
hold(Message, "alloc:uses", ("ex:Speaker"; "ex:attention")) :- to_read(Message).
hold(Message, "alloc:priority", 2) :- to_read(Message).
