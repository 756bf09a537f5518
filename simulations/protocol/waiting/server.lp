% A server that tells the client to wait before it acknowledges the data. The client does not know that message.
%
% Reads    ex:connect, ex:data and ex:disconnect
% Inserts  ex:connect_ack, ex:wait and ex:data_ack

#prefix ex: <http://example.org/protocol#>.

server("ex:server").

% The acknowledgement of the data comes only after the wait.
i(Server, "ex:connect_ack", Client) :- server(Server), "ex:connect"(Client, Server).
i(Server, "ex:wait", Client) :- server(Server), "ex:data"(Client, Server).
i(Server, "ex:data_ack", Client) :- server(Server), "ex:data"(Client, Server), "ex:wait"(Server, Client).

hold(Server, "ex:stopped", true) :- server(Server), "ex:disconnect"(_, Server).
