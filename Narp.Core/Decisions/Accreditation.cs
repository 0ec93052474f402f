using Narp.Core.Decisions;
using Narp.Core.Decisions.Ratings;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>Finds the marginal rating of every class of resource in a study. A class is a category.</summary>
public sealed class Accreditation
{
    private readonly AccreditationRequest request;
    private readonly SearchSetup setup;
    private readonly ReliabilityTarget? target;

    /// <summary>Checks the study and the request.</summary>
    /// <exception cref="StudyException">The study is not valid, or has nothing to rate.</exception>
    public Accreditation(Study study, AccreditationRequest? request = null)
        : this(study, request ?? new(), Tuning.Usual) { }

    internal Accreditation(Study study, AccreditationRequest request, Tuning tuning)
    {
        ArgumentNullException.ThrowIfNull(study);
        this.request = request;
        setup = new SearchSetup(study with { Settings = ForRating(study.Settings) }, tuning: tuning);
        if (ResourceGroup.Of(setup.Study.Plan).Length == 0)
        {
            throw new StudyException("The study has no resource with any MW, so there is nothing to rate.");
        }

        target = request.AtStandard ? TargetOf(study) : null;
        Warnings = [.. setup.Warnings, .. OwnWarnings(study).OfType<Problem>()];
    }

    /// <summary>The warnings known before the run.</summary>
    public ImmutableArray<Problem> Warnings { get; }

    private bool IsExact => setup.Settings.Method == Method.Convolution;

    /// <param name="options">Its threads, its progress and its cancellation are used.</param>
    /// <exception cref="StudyException">There are too few losses to rate anything by.</exception>
    public AccreditationResult Find(RunOptions? options = null)
    {
        options ??= new RunOptions();
        var found = target?.Find(options);
        var tuning = setup.Study.Plan.Tuning;
        var rated = found is null
            ? setup
            : new SearchSetup(found.AtAnswer! with { Settings = setup.Settings }, tuning: tuning);
        double[] peakShares = AreaSplit.ByPeakLoad(rated.Study).Shares;
        var increments = Increment.Of(ResourceGroup.Of(rated.Study.Plan), peakShares, request.ByArea);

        List<Problem> warnings = [.. found?.Warnings ?? []];
        var (system, ratings) = IsExact
            ? Convolve(rated, increments, options)
            : Simulate(rated, increments, options, warnings);
        return new AccreditationResult(system, ratings)
        {
            LoadScale = found?.Mw / setup.Study.SumOfPeaksMw,
            Warnings = [.. Warnings, .. Later(warnings.Concat(system.Warnings))],
        };
    }

    // Ratings measure unserved energy, so the run converges on the pool's EUE, whatever test the study sets.
    private static Settings ForRating(Settings settings) =>
        settings with
        {
            Sampling = SamplingMode.Plain,
            PrasUnits = null,
            Series = Quantities.None,
            Convergence = AdequacyIndex.Eue.Statistic! with { Tolerance = settings.Convergence.Tolerance },
        };

    private static (Results, ImmutableArray<Rating>) Convolve(
        SearchSetup rated,
        Increment[] increments,
        RunOptions options
    )
    {
        var system = Simulator.Convolve(rated.Study, options with { Collectors = [] });
        return (system, new ExactRatings(system).Of(increments));
    }

    private static (Results, ImmutableArray<Rating>) Simulate(
        SearchSetup rated,
        Increment[] increments,
        RunOptions options,
        List<Problem> warnings
    )
    {
        var run = new RatingRun(rated, increments, options);
        var (system, ratings) = run.Run();
        warnings.AddRange(run.Warnings);
        return (system, ratings);
    }

    private IEnumerable<Problem> Later(IEnumerable<Problem> warnings) =>
        warnings.ExceptBy(Warnings.Select(warning => warning.Message), warning => warning.Message);

    private ReliabilityTarget TargetOf(Study study)
    {
        // Without a count of years, a search with plain sampling would run the maximum, so use focused sampling.
        bool isOpenEnded = !IsExact && study.Settings.Years is null;
        bool isFocused = isOpenEnded && !study.Standards.Any(standard => standard.NeedsWholeYears);
        var settings = setup.Settings with { Sampling = isFocused ? SamplingMode.Focused : SamplingMode.Plain };
        return new ReliabilityTarget(
            study with
            {
                Settings = settings,
            },
            TargetRequest.UsualFor(study) with
            {
                Lever = Lever.Peak,
            }
        );
    }

    private Problem?[] OwnWarnings(Study study)
    {
        const string NotFocused = "Ratings come from plain years, so `SamplingMode.Focused` has no effect on them.";
        const string NotRounded =
            "PRAS's whole numbers would round a small increment away, so stores are dispatched by narp's own conventions.";
        return
        [
            IsExact ? ExactRatings.LeftOut(setup.Study.Plan) : null,
            study.Settings.Sampling == SamplingMode.Focused ? new Problem(NotFocused) : null,
            study.Settings.PrasUnits is not null && study.HasStorage ? new Problem(NotRounded) : null,
        ];
    }
}
