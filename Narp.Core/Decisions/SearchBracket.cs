namespace Narp.Core.Decisions;

/// <summary>
/// Two neighbouring trials, of which the outer passes a test and the inner does not. Trials between them are made at
/// whole kW, and at round numbers first, since that is where an index usually jumps.
/// </summary>
internal sealed record SearchBracket(SearchPoint Inner, SearchPoint Outer)
{
    private const double KwPerMw = 1000;

    /// <summary>MW within this many kW of a whole kW are that kW.</summary>
    private const double RoundOffKw = 1e-6;

    /// <summary>An end this many times rounder than any number between the ends is likely to be the jump.</summary>
    private const double SuspectRoundness = 20;

    private const int DecimalsOfRoot = 6;

    /// <summary>The units that a round number is a multiple of, from 100,000 MW down to 1 kW.</summary>
    private static readonly double[] UnitsKw =
    [
        1e8,
        5e7,
        1e7,
        5e6,
        1e6,
        5e5,
        1e5,
        5e4,
        1e4,
        5e3,
        1e3,
        500,
        100,
        50,
        10,
        5,
        1,
    ];

    public double WidthMw => Math.Abs(Outer.Mw - Inner.Mw);

    /// <summary>Whether no whole kW is left between the ends.</summary>
    public bool IsClosed => FirstKw > LastKw;

    /// <summary>The outer end, or the inner if that is the round number at which the test's outcome changes.</summary>
    public double EdgeMw => IsClosed && IsInnerRounder ? Inner.Mw : Outer.Mw;

    /// <summary>Where the risk meets its target, if the ends are on either side of that.</summary>
    public double InterpolatedMw => Math.Round(RootMw(Inner.Residual, Outer.Residual), DecimalsOfRoot);

    private double FirstKw => Math.Floor((Math.Min(Inner.Mw, Outer.Mw) * KwPerMw) + RoundOffKw) + 1;

    private double LastKw => Math.Ceiling((Math.Max(Inner.Mw, Outer.Mw) * KwPerMw) - RoundOffKw) - 1;

    private bool IsInnerRounder => Roundness(Inner.Mw) > Roundness(Outer.Mw);

    /// <summary>Where a line through these values at the inner and the outer end crosses 0.</summary>
    public double RootMw(double atInner, double atOuter) =>
        double.Lerp(Inner.Mw, Outer.Mw, atInner / (atInner - atOuter));

    /// <summary>The nearest whole kW between the ends, in MW. The bracket must not be closed.</summary>
    public double Inside(double mw) => InMw(Math.Clamp(Math.Round(mw * KwPerMw), FirstKw, LastKw));

    /// <summary>The next trial of a bisection. Null if the bracket is narrow enough.</summary>
    public double? BisectionMw(double toleranceMw)
    {
        if (IsClosed)
        {
            return null;
        }

        double middleMw = RoundestMw();
        var rounderEnd = IsInnerRounder ? Inner : Outer;
        double timesRounder = Roundness(rounderEnd.Mw) / Roundness(middleMw);
        if (timesRounder < 1)
        {
            return middleMw;
        }

        // One trial just beside a round end shows whether the jump is at that end.
        if (WidthMw <= toleranceMw)
        {
            return IsInnerRounder ? Inside(Inner.Mw) : null;
        }

        return timesRounder >= SuspectRoundness ? Inside(rounderEnd.Mw) : middleMw;
    }

    // Adding 0 turns -0 into 0.
    private static double InMw(double kw) => (kw / KwPerMw) + 0.0;

    /// <summary>The largest unit that the MW are a multiple of; 0 if they are not whole kW.</summary>
    private static double Roundness(double mw) =>
        Array.Find(UnitsKw, unitKw => Math.Abs(Math.IEEERemainder(mw * KwPerMw, unitKw)) <= RoundOffKw);

    /// <summary>The roundest number between the ends; of several, the one nearest to the middle.</summary>
    private double RoundestMw()
    {
        double middleKw = (FirstKw + LastKw) / 2;
        var multiplesKw = UnitsKw.Select(unitKw => Math.Round(middleKw / unitKw) * unitKw);
        return InMw(multiplesKw.First(kw => kw >= FirstKw && kw <= LastKw));
    }
}
