% A server that acknowledges each message of a client.
%
% Reads    ex:connect, ex:data and ex:disconnect
% Inserts  ex:connect_ack and ex:data_ack

#prefix ex: <http://example.org/protocol#>.

server("ex:server").

% Each message gets its acknowledgement at once.
i(Server, "ex:connect_ack", Client) :- server(Server), "ex:connect"(Client, Server).
i(Server, "ex:data_ack", Client) :- server(Server), "ex:data"(Client, Server).

hold(Server, "ex:stopped", true) :- server(Server), "ex:disconnect"(_, Server).
