% A client that connects, sends one packet and leaves. Each message names its receiver.
%
% Reads    ex:connect_ack and ex:data_ack
% Inserts  ex:connect, ex:data and ex:disconnect

#prefix ex: <http://example.org/protocol#>.

client("ex:client").

% Each acknowledgement prompts the next message.
i(Client, "ex:connect", "ex:server") :- client(Client).
i(Client, "ex:data", Server) :- client(Client), "ex:connect_ack"(Server, Client).
i(Client, "ex:disconnect", Server) :- client(Client), "ex:data_ack"(Server, Client).

hold(Client, "ex:stopped", true) :- client(Client), "ex:disconnect"(Client, _).
