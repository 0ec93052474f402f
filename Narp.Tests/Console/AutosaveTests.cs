using Narp.Console.Files;
using Narp.Console.Runs;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>What a kill would leave at any moment, by a clock that the tests move.</summary>
internal sealed class AutosaveTests : ScratchTest
{
    private const int Years = 12;

    private string SnapshotPath => Scratch("out", Snapshot.FileName);

    private int SavedYears => File.Exists(SnapshotPath) ? Snapshot.Read(SnapshotPath).Years : 0;

    [Test]
    public void AFinishedYearIsSavedWithin15Seconds([Values] SamplingMode sampling, [Values] bool isPart)
    {
        var random = new Random(5);
        var clock = new ManualClock();
        List<long> endSeconds = [];
        void TakeTime(SimulatedYear year)
        {
            endSeconds.Add(clock.GetTimestamp());
            for (int left = random.Next(3) == 0 ? 40 : 2; left > 0; left--)
            {
                clock.Pass(1);
                Assert.That(SavedYears, Is.AtLeast(endSeconds.Count(end => clock.GetTimestamp() - end >= 15)));
            }
        }

        Simulate(new Settings { Sampling = sampling }, isPart, clock, TakeTime);
        Assert.That(SavedYears, isPart ? Is.Positive : Is.EqualTo(Years));
    }

    [Test]
    public void AStudyCanAskForNoSnapshotsOnTheWay()
    {
        var clock = new ManualClock();
        Simulate(new Settings { YearsBetweenSnapshots = 0 }, isPart: false, clock, _ => clock.Pass(100));
        Assert.That(SnapshotPath, Does.Not.Exist);
    }

    [TestCase(0, 15, 30, 45)]
    [TestCase(4, 15, 59, 103)]
    public void OnlySlowSavingLengthensTheInterval(int savingSeconds, params int[] expectedSeconds)
    {
        var clock = new ManualClock();
        List<long> starts = [];
        using var folder = new ResultsFolder(Scratch("out"), keepsLog: false);
        void Stage()
        {
            starts.Add(clock.GetTimestamp());
            clock.Skip(savingSeconds);
            folder.StageText("saved", "");
        }

        using var autosave = new Autosave(folder, "saved", Stage, clock.GetTimestamp, clock);
        clock.Pass(100);
        Assert.That(starts.Take(3), Is.EqualTo(expectedSeconds));
    }

    [Test]
    public void ASearchIsSavedByTheClock()
    {
        var clock = new ManualClock();
        var target = new ReliabilityTarget(StudyOf(new Settings { Years = 200 }), new(AdequacyIndex.Eue, 100));
        string path = Scratch("out", "checkpoint-target.narp");
        int yearsDone = 0;
        void Tell(StageProgress progress)
        {
            clock.Pass(++yearsDone == 250 ? 15 : 0);
            Assert.That(File.Exists(path), Is.EqualTo(yearsDone >= 250));
        }

        using var folder = new ResultsFolder(Scratch("out"), keepsLog: false);
        using var keeper = new CheckpointKeeper(folder, "target", clock);
        keeper.Continue(target.Find, new RunOptions { Threads = 1, OnProgress = Tell });

        int yearsLeft = 0;
        target.Find(new RunOptions { Checkpoint = Checkpoint.Read(path), OnProgress = _ => yearsLeft++ });
        keeper.Remove();
        Assert.That(yearsLeft, Is.EqualTo(yearsDone - 250));
        Assert.That(path, Does.Not.Exist);
    }

    private static Study StudyOf(Settings settings) =>
        new(Timeline.Hourly(24), [new Area("A1", 150)], Studies.Units((100, 0.1), (100, 0.1)))
        {
            Settings = settings with { Rules = Rules.Modern },
        };

    private void Simulate(Settings settings, bool isPart, ManualClock clock, Action<SimulatedYear> afterYear)
    {
        var study = new CheckedStudy(StudyOf(settings with { Years = Years }));
        var run = isPart ? StudyRun.StartPart(study, Part.Of(study, 2, 2)) : StudyRun.Start(study);
        var files = new PreparedStudy(Repository.Study("two_area"), SettingOverrides.None);
        using var folder = new ResultsFolder(Scratch("out"), keepsLog: false);
        var options = new RunOptions { Threads = 1, AfterYear = afterYear };
        new SnapshotKeeper(files, folder, clock).SaveWhile(run, options, run.Simulate);
    }
}
