% For "chalk check --property": a client that has connected can always get to disconnect.

after(("the disconnect of", Client)) :- "ex:connect"(Client, _).
reachable(("the disconnect of", Client)) :- "ex:disconnect"(Client, _).
