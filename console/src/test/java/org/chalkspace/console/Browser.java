package org.chalkspace.console;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.console.Stage.eventually;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.chalkspace.testing.OutsideProgram;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, from the PATH. It resolves no name, so it can reach nothing but the test's own servers. */
final class Browser implements AutoCloseable {
    /** Selenium warns if it has no bindings for this version's DevTools, which no test uses. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    Browser() {
        SELENIUM.setLevel(Level.SEVERE);
        var options = new ChromeOptions()
                .setBinary(OutsideProgram.require("chromium").path().toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        // A secured node's authority is made by the test.
        options.setAcceptInsecureCerts(true);
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                OutsideProgram.require("chromedriver").path().toFile())
                        .withTimeout(Duration.ofMinutes(1))
                        .build(),
                options);
        driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(5));
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < height));
    }

    void open(Object url) {
        driver.get(url.toString());
    }

    String address() {
        return driver.getCurrentUrl();
    }

    /** It awaits a promise that the script returns. */
    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** The text of each element that matches, on one line. */
    List<String> texts(String selector) {
        List<?> texts = (List<?>)
                run("return [...document.querySelectorAll(arguments[0])].map((each) => each.innerText)", selector);
        return texts.stream()
                .map(text -> text.toString().strip().replaceAll("\\s+", " "))
                .toList();
    }

    void awaitText(String selector, String... parts) {
        eventually(() -> assertThat(texts(selector))
                .as(() -> selector + " at " + address() + " in " + texts("body"))
                .anySatisfy(text -> assertThat(text).contains(parts)));
    }

    void click(String selector, String text) {
        awaitText(selector, text);
        String find =
                "return [...document.querySelectorAll(arguments[0])].find((each) => each.innerText.includes(arguments[1]))";
        ((WebElement) run(find, selector, text)).click();
    }

    /** Starts counting {@link #busyMillis}. */
    void profile() {
        driver.executeCdpCommand("Performance.enable", Map.of("timeDomain", "threadTicks"));
    }

    /** The CPU time of the page's main thread: scripts, styles, layout and paint. */
    double busyMillis() {
        List<?> metrics = (List<?>)
                driver.executeCdpCommand("Performance.getMetrics", Map.of()).get("metrics");
        return requireNonNull(metrics).stream()
                .map(metric -> (Map<?, ?>) metric)
                .filter(metric -> "TaskDuration".equals(metric.get("name")))
                .mapToDouble(metric -> 1000 * Double.parseDouble(String.valueOf(metric.get("value"))))
                .sum();
    }

    /** Types into whatever has the focus. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void pressWithControl(CharSequence key) {
        new Actions(driver)
                .keyDown(Keys.CONTROL)
                .sendKeys(key)
                .keyUp(Keys.CONTROL)
                .perform();
    }

    /** Scripts' exceptions and breaches of the content security policy since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("the server responded with a status of 40"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
