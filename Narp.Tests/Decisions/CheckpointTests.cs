using Narp.Tests.Support;

namespace Narp.Tests.Decisions;

/// <summary>Searches and ratings that are stopped and given again, against unbroken ones.</summary>
internal sealed class CheckpointTests : ScratchTest
{
    private static readonly Dictionary<string, Func<Study, RunOptions, object[]>> Tasks = new()
    {
        ["credit"] = (study, options) => Credit(study, AdequacyIndex.Eue, options),
        ["credit to convergence"] = (study, options) => Credit(Converging(study), AdequacyIndex.Lold, options),
        ["target"] = (study, options) => Target(study, new(AdequacyIndex.Lold, 0.3), options),
        ["focused target"] = (study, options) => Target(Focused(study), new(AdequacyIndex.Eue, 10), options),
        ["standards"] = (study, options) => Target(study, TargetRequest.OfStandards(), options),
        ["accredit"] = (study, options) => Accredit(Converging(study), new() { ByArea = true }, options),
        ["accredit at standard"] = (study, options) => Accredit(study, new() { AtStandard = true }, options),
    };

    private static IEnumerable<string> TaskNames => Tasks.Keys;

    private static Study Small =>
        new(
            Timeline.Hourly(24),
            [new Area("A1", Series.Generate(24, hour => 150 + (4 * hour)))],
            Studies.Units((100, 0.1), (80, 0.1), (60, 0.05), (35, 0.1), (20, 0.05))
        )
        {
            Stores = [new Store("Battery", "A1", 10, 20)],
            Standards = [new Standard(StandardIndex.Eue, 30)],
            Settings = new() { Years = 150, Rules = Rules.Modern },
        };

    private string FilePath => Scratch("checkpoint.narp");

    [TestCaseSource(nameof(TaskNames))]
    public void ItGoesOnWithTheSameBitsAndRepeatsNoYear(string name)
    {
        int unbrokenYears = 0;
        object[] unbroken = Tasks[name](Small, new RunOptions { OnProgress = _ => unbrokenYears++ });

        var random = new Random(3);
        var checkpoint = new Checkpoint();
        int yearsLeft = unbrokenYears;
        while (yearsLeft > 0)
        {
            int years = Math.Min(yearsLeft, random.Next(1, unbrokenYears / 3));
            checkpoint = KilledAfter(years, options => Tasks[name](Small, options), checkpoint, random.Next(1, 4));
            yearsLeft -= years;
        }

        var last = new RunOptions { Checkpoint = checkpoint, OnProgress = _ => yearsLeft-- };
        Assert.That(Tasks[name](Small, last), Is.EqualTo(unbroken));
        Assert.That(yearsLeft, Is.Zero);
    }

    [TestCase("credit")]
    [TestCase("standards")]
    [TestCase("accredit")]
    public void AChangedStudyReusesNoStaleYear(string name)
    {
        var study = Small;
        Study[] changes =
        [
            study.WithSeed(9),
            study.With(settings => settings with { Years = 120, MaxYears = 120 }),
            study with
            {
                Units = study.Units.SetItem(0, study.Units[0] with { ForcedOutageRate = 0.11 }),
            },
            study with
            {
                Units = study.Units.SetItem(0, study.Units[0] with { Category = "coal" }),
            },
            study with
            {
                Units = study.Units.SetItem(1, study.Units[1] with { Category = "coal" }),
            },
            study with
            {
                Standards = [new Standard(StandardIndex.Eue, 40)],
            },
        ];
        var options = new RunOptions { Checkpoint = new Checkpoint() };
        Tasks[name](study, options);
        foreach (var changed in changes)
        {
            Assert.That(Tasks[name](changed, options), Is.EqualTo(Tasks[name](changed, new RunOptions())));
        }
    }

    [Test]
    public void TrialsThatDifferOnlyInAddedLoadAreKeptApart([Values(Method.Hourly, Method.Convolution)] Method method)
    {
        var study = Small.WithMethod(method) with { Stores = [] };
        var options = new RunOptions { Checkpoint = new Checkpoint() };
        foreach (double mwh in (double[])[400, 900, 400])
        {
            var request = new TargetRequest(AdequacyIndex.Eue, mwh);
            Assert.That(Target(study, request, options), Is.EqualTo(Target(study, request, new RunOptions())));
        }
    }

    [Test]
    public void ADamagedFileIsRefused()
    {
        KilledAfter(200, options => Tasks["credit"](Small, options), new Checkpoint(), threads: 1);
        byte[] whole = File.ReadAllBytes(FilePath);
        Studies.ForAll(20, random =>
        {
            byte[] altered = [.. whole];
            altered[random.Next(whole.Length)] ^= 1;
            File.WriteAllBytes(FilePath, random.Next(2) == 0 ? altered : whole[..random.Next(whole.Length)]);
            Assert.That(
                () => Checkpoint.Read(FilePath),
                Throws.TypeOf<StudyException>().With.Message.Contain("damaged")
            );
        });
    }

    [Test]
    public void ACommandGoesOnFromItsCheckpoint([Values("credit", "target", "accredit")] string command)
    {
        string[] own = command switch
        {
            "credit" => ["--unit", "U2"],
            "target" => ["--eue", "30"],
            _ => [],
        };
        string[] words = [command, Write(Small with { Standards = [] }), .. own, "--quiet", "--out"];
        string report = Scratch("out", $"{command}.json");
        string checkpoint = Scratch("out", $"checkpoint-{command}.narp");
        Cli.Succeed([.. words, Scratch("whole")]);
        string Finish()
        {
            string told = Cli.Succeed([.. words, Scratch("out")]).Errors;
            Assert.That(File.ReadAllText(report), Is.EqualTo(File.ReadAllText(Scratch("whole", $"{command}.json"))));
            Assert.That(checkpoint, Does.Not.Exist);
            return told;
        }

        // A folder in the place of its staged report stops it after the last year.
        void Stop(params string[] options)
        {
            Directory.CreateDirectory(report + ".narp-tmp");
            string told = Cli.Run([.. words, Scratch("out"), .. options]).Expect(3).Errors;
            Assert.That(told, Does.Contain("the same command goes on from there"));
            Directory.Delete(report + ".narp-tmp");
        }

        Stop();
        Assert.That(Cli.Refuse("resume", checkpoint), Does.Contain("give the command that wrote it again"));
        Assert.That(Finish(), Does.Contain("Resuming from"));

        Stop("--seed", "11");
        Assert.That(Finish(), Does.Contain("have changed").And.Not.Contain("Resuming"));

        // The other seed's work was set aside, and serves again once it is moved back.
        File.Move(Scratch("out", "earlier", "checkpoint-1", Path.GetFileName(checkpoint)), checkpoint);
        Assert.That(Cli.Succeed([.. words, Scratch("out"), "--seed", "11"]).Errors, Does.Contain("Resuming from"));

        File.WriteAllText(checkpoint, "NARP");
        Assert.That(Finish(), Does.Contain("the checkpoint is damaged"));
    }

    private static Study Converging(Study study) =>
        study.With(settings =>
            settings with
            {
                Years = null,
                Convergence = new() { Tolerance = 0.06 },
            }
        );

    private static Study Focused(Study study) =>
        study.With(settings => settings with { Years = 40, Sampling = SamplingMode.Focused }) with
        {
            Stores = [],
        };

    private static object[] Credit(Study study, AdequacyIndex index, RunOptions options) =>
        Figures(new CapacityCredit(study, new CreditRequest(Resource.Named("U2")) { Index = index }).Find(options));

    private static object[] Target(Study study, TargetRequest request, RunOptions options) =>
        Figures(new ReliabilityTarget(study, request).Find(options));

    private static object[] Figures(SearchResult result) =>
        [
            result.Mw,
            result.Lower,
            result.Upper,
            result.Years,
            .. result.Trials,
            .. result.Warnings.Select(warning => warning.Message),
        ];

    private static object[] Accredit(Study study, AccreditationRequest request, RunOptions options)
    {
        var result = new Accreditation(study, request).Find(options);
        return [.. result.Classes, .. result.ByArea, .. result.System.Figures()];
    }

    /// <summary>What is on disk if a task is saved after some more years, and nothing later is.</summary>
    private Checkpoint KilledAfter(int years, Action<RunOptions> task, Checkpoint checkpoint, int threads)
    {
        using var stop = new CancellationTokenSource();
        void Count(StageProgress progress)
        {
            if (--years == 0)
            {
                using var file = File.Create(FilePath);
                checkpoint.Write(file);
                stop.Cancel();
            }
        }

        var options = new RunOptions
        {
            Threads = threads,
            Checkpoint = checkpoint,
            OnProgress = Count,
            Cancellation = stop.Token,
        };
        Assert.Catch<OperationCanceledException>(() => task(options));
        return Checkpoint.Read(FilePath);
    }
}
