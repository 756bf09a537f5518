package org.chalkspace.kp.bridge;

import java.io.EOFException;
import java.net.UnknownHostException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;

/** Says why a broker did not take a connection or a message, and what to do about it. */
final class Diagnosis {
    private static final String CLOSED = "the connection was closed";
    private static final int LAST_REASON_CODE = 0xFF;

    private Diagnosis() {}

    static boolean isRefusal(int reasonCode) {
        return reasonCode >= MqttReturnCode.RETURN_CODE_UNSPECIFIED_ERROR && reasonCode <= LAST_REASON_CODE;
    }

    /** A {@link RefusedException} if the user has something to mend, and otherwise an {@link UnreachableException}. */
    static RuntimeException of(Broker broker, Exception failure) {
        return refusalBehind(broker, failure)
                .<RuntimeException>map(cause -> new RefusedException(broker + ": " + cause, failure))
                .orElseGet(() -> {
                    String cause = describe(failure);
                    return new UnreachableException(
                            "cannot reach " + broker + ": " + cause + hint(broker, cause), failure);
                });
    }

    private static String hint(Broker broker, String cause) {
        if (!cause.equals(CLOSED) && !cause.contains("reset") && !cause.contains("terminated")) {
            return "";
        }
        return broker.isSecure()
                ? " (does it speak TLS on this port, or want --cert and --key?)"
                : " (does it want mqtts://, or lack MQTT 5?)";
    }

    private static Optional<String> refusalBehind(Broker broker, Exception failure) {
        if (has(failure, CertificateExpiredException.class) || has(failure, CertificateNotYetValidException.class)) {
            return Optional.of("its certificate is not valid today, by this machine's clock");
        }
        if (has(failure, CertPathBuilderException.class) || has(failure, CertPathValidatorException.class)) {
            return Optional.of("its certificate is not trusted; name its authority with --cafile");
        }
        if (has(failure, CertificateException.class)) {
            return Optional.of("its certificate does not fit (" + describe(failure)
                    + "); use the name that it was issued for, in the URL or in --server-name");
        }
        if (has(failure, SSLException.class) && describe(failure).contains("fatal alert")) {
            return Optional.of("it refuses the TLS connection (" + describe(failure) + "); check --cert and --key");
        }
        if (failure instanceof IllegalArgumentException) {
            return Optional.of(describe(failure));
        }
        return failure instanceof MqttException mqtt ? refusalOf(broker, mqtt.getReasonCode()) : Optional.empty();
    }

    private static Optional<String> refusalOf(Broker broker, int code) {
        return switch (code) {
            case MqttReturnCode.RETURN_CODE_BAD_USERNAME_OR_PASSWORD, MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED ->
                Optional.of(broker.user()
                        .map(user -> "it does not accept the user " + user + " with "
                                + (broker.password().isPresent() ? "this" : "no") + " password")
                        .orElse("it wants a login; give --user and --password-file"));
            case MqttReturnCode.RETURN_CODE_SERVER_UNAVAILABLE, MqttReturnCode.RETURN_CODE_SERVER_BUSY ->
                Optional.empty();
            default -> isRefusal(code) ? Optional.of(describe(code)) : Optional.empty();
        };
    }

    private static boolean has(Throwable failure, Class<? extends Throwable> kind) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(kind::isInstance);
    }

    static String describe(int reasonCode) {
        return isRefusal(reasonCode)
                ? "the broker says: " + describe(new MqttException(reasonCode))
                : "the broker ended the connection";
    }

    static String describe(Throwable failure) {
        if (failure instanceof UnknownHostException) {
            return "unknown host";
        }
        if (failure instanceof EOFException) {
            return CLOSED;
        }
        Throwable cause = failure.getCause();
        return cause != null
                ? describe(cause)
                : String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    }
}
