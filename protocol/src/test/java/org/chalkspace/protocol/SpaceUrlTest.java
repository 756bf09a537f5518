package org.chalkspace.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceUrlTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "mqtt://pi mqtt://pi:1883/main",
                "MQTTS://pi/home/ mqtts://pi:8883/home",
                "mqtt://a:1,[::1],c:3/car mqtt://a:1,[::1]:1883,c:3/car"
            })
    void defaultsAreFilledIn(String given, String full) {
        assertThat(SpaceUrl.parse(given)).hasToString(full);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "pi:1883",
                "http://pi",
                "mqtt://",
                "mqtt://pi:x",
                "mqtt://pi:70000",
                "mqtt://a,/x",
                "mqtt://pi/a/b",
                "mqtt://pi/#"
            })
    void whatNamesNoSpaceIsRefused(String url) {
        assertThatThrownBy(() -> SpaceUrl.parse(url)).isInstanceOf(RefusedException.class);
    }
}
