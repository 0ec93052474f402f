using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// Turns the order of <see cref="OfferKind"/> into costs, as PRAS does. Each kind's band of costs lies above that of
/// the kind before. Within a band, a store's hours to go or the steps left to a payback deadline set the cost.
/// </summary>
internal sealed class CostBands
{
    /// <summary>The gap in cost that PRAS leaves between discharging and payback.</summary>
    private const double PrasPaybackGap = 76;

    /// <summary>Added to rewards, so that a device takes power when the net cost is exactly 0. PRAS may not.</summary>
    private const double Nudge = 0.25;

    // An emergency step costs a multiple of the most expensive other supply, delivered over the longest path.
    // Curtailment costs a multiple of that.
    private const double EmergencyFactor = 5;
    private const double CurtailmentFactor = 2;

    /// <summary>By kind, the highest cost of its band.</summary>
    private readonly double[] tops = new double[Enum.GetValues<OfferKind>().Length];
    private readonly double stepHours;

    /// <param name="gap">The gap in cost between one band and the next.</param>
    public CostBands(Plan plan, StoreTimes longest, double gap)
    {
        stepHours = plan.Calendar.StepHours;
        var paybackSteps = plan.Study.DemandResponses.Select(response => PaybackSteps(response.PaybackHours.Max));
        double longestPayback = paybackSteps.DefaultIfEmpty().Max();
        double top = 0;
        foreach (var kind in Enum.GetValues<OfferKind>())
        {
            top = kind switch
            {
                OfferKind.Generation or OfferKind.BackingDown or OfferKind.Inflow => top,
                OfferKind.Charging => top + longest.ChargingHours + 1 + gap,
                OfferKind.Discharge => top + longest.DischargingHours + 1 + gap,
                OfferKind.Payback => top + longestPayback + PrasPaybackGap + gap,
                OfferKind.Borrowing => top + longestPayback + 1 + gap,
                OfferKind.Emergency => EmergencyFactor * (top + plan.Network.Grid.Corridors.Length),
                OfferKind.Curtailment => CurtailmentFactor * top,
            };
            tops[(int)kind] = top;
        }
    }

    public double Curtailment => Top(OfferKind.Curtailment);

    public double Emergency => Top(OfferKind.Emergency);

    public int PaybackSteps(double hours) => (int)Math.Clamp(Math.Round(hours / stepHours), 1, SizeLimits.Steps + 1);

    /// <summary>The store with the fewest hours to go charges first.</summary>
    public double ChargeReward(double hoursToGo) => Top(OfferKind.Charging) - hoursToGo + Nudge;

    /// <summary>The store with the most hours to go discharges first. Its cost stays above the band below.</summary>
    public double Discharge(double hoursToGo) =>
        double.MaxNative(Top(OfferKind.Discharge - 1) + 1, Top(OfferKind.Discharge) - hoursToGo);

    /// <summary>The debt that is due soonest is paid back first.</summary>
    public double PaybackReward(int stepsLeft) => Top(OfferKind.Payback) - stepsLeft + Nudge;

    public double Borrowing(int stepsLeft) => Top(OfferKind.Borrowing) - stepsLeft;

    private double Top(OfferKind kind) => tops[(int)kind];
}
