using Narp.Tests.Support;
using PuppeteerSharp;

namespace Narp.Tests.Console;

/// <summary>The pages in a real browser.</summary>
internal sealed class PageTests : ScratchTest
{
    private const string Hostile = "</script><img src=x onerror=\"console.error(1)\"><!--&amp;";

    private IBrowser? browser;

    [OneTimeSetUp]
    public async Task StartBrowser()
    {
        string? chromium = Environment.GetEnvironmentVariable("NARP_CHROMIUM")
            ?? Repository.FindProgram("chromium", "chromium-browser", "google-chrome");
        if (chromium is null)
        {
            Assert.Ignore("Skipped: Chromium is not on the PATH. Install it, or name it in NARP_CHROMIUM.");
        }

        // Chromium does not start as root with its sandbox on.
        string[] quiet =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-first-run",
        ];
        browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = chromium,
                Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
            }
        );
    }

    [OneTimeTearDown]
    public void StopBrowser() => browser?.Dispose();

    [TestCase("everything", "--years 30", 6)]
    [TestCase("twelve_areas", "--years 1", 6)]
    [TestCase("rts79", "--years 50", 5)]
    [TestCase("five_area", "--method convolution", 3)]
    public Task TheReportShowsTheResults(string name, string options, int charts) =>
        Inspect(RunInto("out", Repository.Study(name), options.Split(' ')), "report", charts);

    [Test]
    public Task AStudyWithoutLossesSaysSo() =>
        Inspect(
            RunInto(
                "out",
                Write(new Study(Timeline.Hourly(8760), [new Area("A", 1)], [new Unit("U", "A", 2)])),
                "--years",
                "100"
            ),
            "report",
            1,
            "The pool meets the standard",
            "No losses"
        );

    [Test]
    public Task NamesStayText()
    {
        var study = new Study(Timeline.Hourly(3), [new Area(Hostile, 5), new Area("B", 1)], [new Unit("U", "B", 4)])
        {
            Title = [Hostile],
            Ties = [new Tie(1, "B", Hostile, [new(-1, 1, 1, 1)]) { Name = Hostile }],
            Stores = [new Store("S", "B", 1, 2)],
        };
        return Inspect(RunInto("out", Write(study), "--years", "5"), "report", 7, Hostile, "not a year");
    }

    [TestCase("credit", "--unit A03201", "ELCC")]
    [TestCase("target", "--lole 0.5", "Reserve margin")]
    public Task SearchesShowTheirCurve(string command, string options, string text)
    {
        Cli.Succeed([
            command,
            Repository.Study("rts79"),
            "--years",
            "300",
            "--out",
            Scratch("out"),
            .. options.Split(' '),
        ]);
        return Inspect(Scratch("out"), command, 1, text);
    }

    private async Task Inspect(string folder, string name, int charts, params string[] texts)
    {
        await using var page = await browser!.NewPageAsync();
        string address = new Uri(Path.Combine(folder, name + ".html")).AbsoluteUri;
        List<string> faults = [];
        page.Console += (_, message) => faults.Add(message.Message.Text);
        page.PageError += (_, error) => faults.Add(error.Message);
        page.Request += (_, sent) =>
            faults.AddRange(
                sent.Request.Url == address || sent.Request.Url.StartsWith("data:", StringComparison.Ordinal)
                    ? []
                    : [sent.Request.Url]
            );
        await page.SetViewportAsync(new ViewPortOptions { Width = 380, Height = 700 });
        await page.GoToAsync(address);
        Assert.That(
            await page.EvaluateExpressionAsync<int>("document.querySelectorAll('[data-chart]:has(svg)').length"),
            Is.EqualTo(charts)
        );
        Assert.That(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), Is.AtMost(380));
        string shown = await page.EvaluateExpressionAsync<string>("document.querySelector('main').textContent");
        Assert.That(texts.Where(text => !shown.Contains(text, StringComparison.Ordinal)), Is.Empty);
        Assert.That(shown, Does.Not.Contain("NaN").And.Not.Contain("undefined"));
        await AssertFiguresEqual(page, Cli.Json(folder, name == "report" ? "results.json" : name + ".json"));
        await page.HoverAsync("[data-chart=weeks] [aria-label=bar] rect, [data-chart=search] [aria-label=rect] rect");
        await page.WaitForFunctionAsync(
            "() => [...document.querySelectorAll('[aria-label=tip]')].some(tip => tip.textContent.includes('MW'))"
        );
        await page.PdfDataAsync();
        Assert.That(faults, Is.Empty);
    }

    private static async Task AssertFiguresEqual(IPage page, System.Text.Json.JsonElement results)
    {
        string[][] figures = await page.EvaluateExpressionAsync<string[][]>(
            "[...document.querySelectorAll('[data-key]')].map(node => [node.dataset.key, node.textContent])"
        );
        Assert.That(figures, Has.Length.AtLeast(5));
        foreach (string[] figure in figures)
        {
            Assert.That(
                double.Parse(figure[1], CultureInfo.InvariantCulture),
                Is.EqualTo(results.Number(figure[0])).Within(1e-12 + (0.0005 * Math.Abs(results.Number(figure[0])))),
                figure[0]
            );
        }
    }
}
