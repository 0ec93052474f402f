using System.Collections.Concurrent;
using Narp.Core.Dispatch;
using Narp.Core.Model;
using Narp.Core.Runs;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>How years get from the threads to their one receiver.</summary>
internal sealed class YearRunnerTests
{
    /// <summary>
    /// Far more than the threads may run ahead, so that some of them are waiting when a run is stopped.
    /// </summary>
    private const int ManyYears = 1_000_000;

    private static readonly CheckedStudy Study = MakeStudy();

    [Test]
    public void YearsArriveInOrderAndOnce(
        [Values(1, 2, 7)] int threads,
        [Values(1, 1001)] int firstYear,
        [Values(1, 3, 2003)] int years
    )
    {
        List<int> arrived = [];
        Run(new RunOptions { Threads = threads }, firstYear, years, outcome =>
        {
            arrived.Add(outcome.Year);
            return true;
        });

        Assert.That(arrived, Is.EqualTo(Enumerable.Range(firstYear, years)));
    }

    [Test]
    public void AYearHasTheSameLossesHoweverItIsReached([Values(2, 7)] int threads)
    {
        var alone = LossesByYear(threads: 1, firstYear: 1, years: 2000);
        var shared = LossesByYear(threads, firstYear: 501, years: 1500);

        Assert.That(shared.SelectMany(losses => losses), Is.Not.Empty);
        Assert.That(shared, Is.EqualTo(alone[500..]));
    }

    [Test]
    public void YearsThatOvertakeASlowOneWaitForIt()
    {
        using var overtaken = new ManualResetEventSlim();
        void HoldBackFirstYear(int year)
        {
            if (year == 1)
            {
                overtaken.Wait();
            }
            else if (year == 4)
            {
                overtaken.Set();
            }
        }

        // So few years make batches of one, and the other thread has finished two of them when it starts year 4.
        List<int> arrived = [];
        var options = new RunOptions { Threads = 2, Collectors = [new YearWatcher(HoldBackFirstYear)] };
        Run(options, firstYear: 1, years: 20, outcome =>
        {
            arrived.Add(outcome.Year);
            return true;
        });

        Assert.That(arrived, Is.EqualTo(Enumerable.Range(1, 20)));
    }

    [Test]
    public void NothingIsHandedOverAfterARefusal([Values(1, 2, 7)] int threads, [Values(1, 256, 300)] int lastWanted)
    {
        List<int> arrived = [];
        Run(new RunOptions { Threads = threads }, firstYear: 1, ManyYears, outcome =>
        {
            arrived.Add(outcome.Year);
            return outcome.Year != lastWanted;
        });

        Assert.That(arrived, Is.EqualTo(Enumerable.Range(1, lastWanted)));
    }

    [Test]
    public void CancellationStopsItWithoutAGap([Values(1, 2, 7)] int threads)
    {
        using var cancellation = new CancellationTokenSource();
        List<int> arrived = [];
        Run(new RunOptions { Threads = threads, Cancellation = cancellation.Token }, firstYear: 1, ManyYears, outcome =>
        {
            arrived.Add(outcome.Year);
            if (outcome.Year == 300)
            {
                cancellation.Cancel();
            }

            return true;
        });

        Assert.That(arrived, Is.EqualTo(Enumerable.Range(1, arrived.Count)));
        Assert.That(arrived.Count, Is.InRange(300, ManyYears / 2));
    }

    [Test]
    public void CancellationWithinABatchKeepsItsFinishedYearsAndDropsTheOneInHand([Values(1, 777, 5000)] int lastBegun)
    {
        using var cancellation = new CancellationTokenSource();
        List<int> begun = [];
        void Begin(int year)
        {
            begun.Add(year);
            if (year == lastBegun)
            {
                cancellation.Cancel();
            }
        }

        int arrived = 0;
        var options = new RunOptions
        {
            Threads = 1,
            Cancellation = cancellation.Token,
            Collectors = [new YearWatcher(Begin)],
        };
        Run(options, firstYear: 1, ManyYears, outcome =>
        {
            arrived = outcome.Year;
            return true;
        });

        Assert.That((begun.Count, arrived), Is.EqualTo((lastBegun, lastBegun - 1)));
    }

    [Test]
    public void ASlowYearEndsItsBatchAndTheRestIsTakenUpAgain([Values(1, 3)] int threads)
    {
        const int Slow = 3000;
        const int Years = 20_000;
        List<int> arrived = [];
        int arrivedBeforeNext = 0;
        void Begin(int year)
        {
            if (year == Slow)
            {
                Thread.Sleep(2 * Batching.LongestBatch);
            }
            else if (year == Slow + 1)
            {
                arrivedBeforeNext = arrived.Count;
            }
        }

        Run(new RunOptions { Threads = threads, Collectors = [new YearWatcher(Begin)] }, firstYear: 1, Years, outcome =>
        {
            arrived.Add(outcome.Year);
            return true;
        });

        Assert.That(arrived, Is.EqualTo(Enumerable.Range(1, Years)));
        Assert.That(threads > 1 || arrivedBeforeNext == Slow, "The years up to the slow one waited for later ones.");
    }

    [Test]
    public void ACollectorsExceptionReachesTheCaller([Values(1, 2, 7)] int threads)
    {
        var failure = new InvalidOperationException();
        ConcurrentBag<Thread> workers = [];
        void FailInYear300(int year)
        {
            workers.Add(Thread.CurrentThread);
            if (year == 300)
            {
                throw failure;
            }
        }

        List<int> arrived = [];
        bool Accept(YearOutcome outcome)
        {
            arrived.Add(outcome.Year);
            return true;
        }

        var options = new RunOptions { Threads = threads, Collectors = [new YearWatcher(FailInYear300)] };

        Assert.That(() => Run(options, firstYear: 1, ManyYears, Accept), Throws.Exception.SameAs(failure));
        Assert.That(arrived, Is.EqualTo(Enumerable.Range(1, 299)));
        Assert.That(workers.Distinct().Where(IsLivingHelper), Is.Empty);
    }

    [Test]
    public void AYearThatFailsAheadMattersOnlyIfItIsNeeded([Values(2, 7)] int threads, [Values(1, 2, 3)] int lastWanted)
    {
        using var failed = new ManualResetEventSlim();
        void FailInYear3BeforeYear1Ends(int year)
        {
            if (year == 1)
            {
                failed.Wait();
            }
            else if (year == 3)
            {
                failed.Set();
                throw new InvalidOperationException();
            }
        }

        List<int> arrived = [];
        bool Accept(YearOutcome outcome)
        {
            arrived.Add(outcome.Year);
            return outcome.Year != lastWanted;
        }

        var options = new RunOptions { Threads = threads, Collectors = [new YearWatcher(FailInYear3BeforeYear1Ends)] };

        Assert.That(
            () => Run(options, firstYear: 1, years: 20, Accept),
            lastWanted < 3 ? Throws.Nothing : Throws.InvalidOperationException
        );
        Assert.That(arrived, Is.EqualTo(Enumerable.Range(1, Math.Min(lastWanted, 2))));
    }

    [Test]
    public void TheEarliestFailureIsRaisedOnAnyThreads() => Studies.ForAll(30, random =>
        {
            int[] failing = [.. Enumerable.Range(0, 5).Select(_ => random.Next(1, 400))];
            void Fail(int year)
            {
                if (failing.Contains(year))
                {
                    throw new InvalidOperationException(Invariant($"{year}"));
                }
            }

            int arrived = 0;
            var options = new RunOptions { Threads = random.Next(1, 8), Collectors = [new YearWatcher(Fail)] };
            Assert.That(
                () => Run(options, firstYear: 1, ManyYears, outcome => ++arrived == outcome.Year),
                Throws.InvalidOperationException.With.Message.EqualTo(Invariant($"{failing.Min()}"))
            );
            Assert.That(arrived, Is.EqualTo(failing.Min() - 1));
        });

    [Test]
    public void TheReceiversExceptionReachesTheCaller([Values(1, 2, 7)] int threads)
    {
        var failure = new InvalidOperationException();
        List<int> arrived = [];
        bool FailInYear300(YearOutcome outcome)
        {
            arrived.Add(outcome.Year);
            if (outcome.Year == 300)
            {
                throw failure;
            }

            return true;
        }

        var options = new RunOptions { Threads = threads };

        Assert.That(() => Run(options, firstYear: 1, ManyYears, FailInYear300), Throws.Exception.SameAs(failure));
        Assert.That(arrived, Is.EqualTo(Enumerable.Range(1, 300)));
    }

    private static CheckedStudy MakeStudy()
    {
        var unit = new Unit("U", "A", 10) { ForcedOutageRate = 0.2 };
        var study = new Study(Timeline.Hourly(4), [new Area("A", 10)], [unit]);
        return new CheckedStudy(study.WithSeed(7));
    }

    /// <summary>The caller's thread is one of the pool's, and lives on.</summary>
    private static bool IsLivingHelper(Thread thread) => thread.IsAlive && !thread.IsThreadPoolThread;

    private static List<Loss[]> LossesByYear(int threads, int firstYear, int years)
    {
        List<Loss[]> losses = [];
        Run(new RunOptions { Threads = threads }, firstYear, years, outcome =>
        {
            losses.Add([.. outcome.Losses]);
            return true;
        });
        return losses;
    }

    /// <summary>On another thread, so that a run that hangs fails its test and does not hold up the others.</summary>
    private static void Run(RunOptions options, int firstYear, int years, Func<YearOutcome, bool> accept)
    {
        var run = Task.Run(() => YearRunner.Of(Study, options).Run(firstYear, firstYear + years - 1, accept));
        run.WaitAsync(Cli.Patience).GetAwaiter().GetResult();
    }

    private sealed class YearWatcher(Action<int> atStart) : ICollector, IYearCollector
    {
        public IYearCollector StartYear(int year)
        {
            atStart(year);
            return this;
        }

        public void Record(StepView view) { }

        public void Complete() { }
    }
}
