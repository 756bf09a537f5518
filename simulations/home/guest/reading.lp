% A guest's rules. Reads what she is doing. Derives what she would like: light in every room while she reads.
#prefix ex: <http://example.org/home#>.

would_like(("dev:guestLamp"; "dev:loungeLamp"), "set:state", "ON") :- "ex:doing"("ex:anna", "ex:reading").
