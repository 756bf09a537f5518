package org.chalkspace.protocol.client;

import java.io.IOException;
import java.security.cert.CertificateException;
import java.util.Optional;
import org.chalkspace.protocol.Identity;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;

/** A connection that failed because one end does not accept the other's certificate. */
final class Distrust extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean ofClient;

    private Distrust(String reason, boolean ofClient, Throwable cause) {
        super(reason, cause);
        this.ofClient = ofClient;
    }

    /** Paho drops the node's reason for a refusal, but its code tells the cause. */
    static Optional<Distrust> behind(Throwable failure, Identity identity) {
        String own = "the certificate of " + identity;
        for (Throwable cause = failure; cause != null && identity.credentials() != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                return Optional.of(new Distrust("the node cannot be trusted: " + cause.getMessage(), false, failure));
            }
            if (cause instanceof MqttException refusal
                    && refusal.getReasonCode() == MqttReturnCode.RETURN_CODE_BANNED) {
                return Optional.of(new Distrust(own + " has been revoked", true, failure));
            }
            if (cause instanceof MqttException refusal
                    && refusal.getReasonCode() == MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED) {
                return Optional.of(
                        new Distrust(own + " has expired or is not yet valid, by the node's clock", true, failure));
            }
        }
        return Optional.empty();
    }

    /** Whether it is the client that is turned away, so that trying again is of no use. */
    boolean ofClient() {
        return ofClient;
    }
}
