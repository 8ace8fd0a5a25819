package merlin4j.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.Objects;
import merlin4j.testing.Patience;
import merlin4j.testing.Prerequisites;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The system's Chromium, which can reach loopback only. Whatever it looks for on a page, it waits for. */
record Browser(ChromeDriver driver) implements AutoCloseable {
    static Browser start() {
        File chromium = new File("/usr/bin/chromium");
        File chromedriver = new File("/usr/bin/chromedriver");
        Prerequisites.require(chromium.canExecute() && chromedriver.canExecute(), "chromium or chromium-driver");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments(
                        "--headless=new",
                        "--window-size=1440,1000",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        options.setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.ACCEPT);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        // With both programs named, Selenium downloads nothing.
        return new Browser(new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .withTimeout(Patience.LIMIT)
                        .build(),
                options));
    }

    /** Tries until the step neither fails nor meets an element that is missing or being redrawn. */
    private static void eventually(Runnable step) {
        Patience.eventually(
                step,
                NoSuchElementException.class,
                StaleElementReferenceException.class,
                ElementNotInteractableException.class);
    }

    void open(int port, String view) {
        driver.get("http://127.0.0.1:" + port + "/#" + view);
        await("body[data-mode][data-view=" + view + "]");
    }

    private WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Read in one go, so that the page cannot change halfway. */
    List<String> texts(String selector) {
        Object texts = driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(one => one.textContent)", selector);
        return ((List<?>) Objects.requireNonNull(texts))
                .stream().map(String::valueOf).toList();
    }

    void await(String selector) {
        eventually(() -> find(selector));
    }

    void awaitText(String selector, String part) {
        eventually(() -> assertThat(texts(selector))
                .as("%s on a page that reads: %s", selector, texts("main"))
                .anyMatch(text -> text.contains(part)));
    }

    void awaitTexts(String selector, String... all) {
        eventually(() -> assertThat(texts(selector)).as(selector).containsExactly(all));
    }

    void click(String selector) {
        eventually(() -> find(selector).click());
    }

    void type(String selector, CharSequence... keys) {
        eventually(() -> find(selector).sendKeys(keys));
    }

    /** Holds the key down until the condition, a script, is true. */
    void holdUntil(CharSequence key, String condition) {
        new Actions(driver).keyDown(key).perform();
        eventually(() -> assertThat(driver.executeScript("return " + condition)).isEqualTo(true));
        new Actions(driver).keyUp(key).perform();
    }

    /** Clicks the plan of the set-up view at these metres. */
    void clickPlan(double x, double y) {
        List<?> pixel = (List<?>) driver.executeScript(
                "const at = new DOMPoint(arguments[0], -arguments[1]).matrixTransform(document.getElementById('plan').getScreenCTM());"
                        + " return [at.x, at.y]",
                x,
                y);
        new Actions(driver)
                .moveToLocation(((Number) pixel.get(0)).intValue(), ((Number) pixel.get(1)).intValue())
                .click()
                .perform();
    }

    /** Types wherever the focus is. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Drops on the upper edge of the target. */
    void dragAbove(String selector, String target) {
        WebElement to = find(target);
        new Actions(driver)
                .clickAndHold(find(selector))
                .moveToElement(to, 0, 3 - to.getSize().height / 2)
                .release()
                .perform();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
