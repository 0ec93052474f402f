using Narp.Transmission;

namespace Narp.Core;

/// <summary>One measure of one area, interface or device.</summary>
/// <param name="IsAveraged">Over the horizon it is a mean, not a sum.</param>
internal sealed record SeriesColumn(
    Quantities Quantity,
    string Measure,
    string Name,
    bool IsAveraged,
    Func<StepView, double> Read
);

/// <summary>The columns that the chosen quantities have in a study.</summary>
internal static class SeriesLayout
{
    private delegate ReadOnlySpan<double> ByArea(StepView view);

    public static SeriesColumn[] Columns(Plan plan, Quantities quantities) =>
        [
            .. Enum.GetValues<Quantities>()
                .Where(quantity => (quantity & quantities) != 0)
                .SelectMany(quantity => Of(plan, quantity)),
        ];

    private static IEnumerable<SeriesColumn> Of(Plan plan, Quantities quantity) =>
        quantity switch
        {
            Quantities.Shortfall => Shortfall(plan, "", view => view.ShortfallMw)
                .Concat(
                    plan.Study.DemandResponses.IsEmpty
                        ? []
                        : Shortfall(plan, "demand_response_", view => view.DemandResponseShortfallMw)
                ),
            Quantities.Surplus => Places(plan, view => view.SurplusMw)
                .Select(place => new SeriesColumn(quantity, "surplus_mw", place.Name, true, place.Read)),
            Quantities.Flow or Quantities.Utilisation => plan.Network.Grid.Corridors.Select(
                (_, index) => Interface(plan, quantity, index)
            ),
            Quantities.Energy => Energy("stored_mwh", [.. plan.Study.Stores], view => view.StoredEnergyMwh)
                .Concat(Energy("borrowed_mwh", [.. plan.Study.DemandResponses], view => view.BorrowedEnergyMwh)),
            _ => Availability(plan),
        };

    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    private static IEnumerable<(string Name, Func<StepView, double> Read)> WithTotal(
        IEnumerable<string> names,
        ByArea values
    ) =>
        names
            .Select((name, index) => (name, (Func<StepView, double>)(view => values(view)[index])))
            .Append((ResultsBuilder.PoolName, view => Sum(values(view))));

    private static IEnumerable<(string Name, Func<StepView, double> Read)> Places(Plan plan, ByArea values) =>
        WithTotal(plan.Study.Areas.Select(area => area.Name), values);

    private static IEnumerable<SeriesColumn> Shortfall(Plan plan, string prefix, ByArea values) =>
        [
            .. Places(plan, values)
                .Select(place => new SeriesColumn(
                    Quantities.Shortfall,
                    prefix + "shortfall_mwh",
                    place.Name,
                    false,
                    view => place.Read(view) * plan.Calendar.StepHours
                )),
            .. Places(plan, values)
                .Select(place => new SeriesColumn(Quantities.Shortfall, prefix + "loss", place.Name, false, view =>
                    place.Read(view) > ModernResolver.SmallestLossMw ? 1 : 0
                )),
        ];

    private static IEnumerable<SeriesColumn> Energy(string measure, Device[] devices, ByArea values) =>
        devices.Length == 0
            ? []
            : WithTotal(devices.Select(device => device.Name), values)
                .Select(device => new SeriesColumn(Quantities.Energy, measure, device.Name, true, device.Read));

    private static SeriesColumn Interface(Plan plan, Quantities quantity, int index)
    {
        var grid = plan.Network.Grid;
        var areas = plan.Study.Areas;
        var corridor = grid.Corridors[index];
        double Flow(StepView view) => grid.CorridorFlowMw(corridor, view.TieFlowMw);
        string name = $"{areas[corridor.From].Name} -> {areas[corridor.To].Name}";
        return quantity == Quantities.Flow
            ? new SeriesColumn(quantity, "flow_mw", name, true, Flow)
            : new SeriesColumn(quantity, "utilisation", name, true, view =>
                Utilisation(Flow(view), view.Details.Limits, index)
            );
    }

    // As in PRAS, an interface that can carry nothing counts as fully used.
    private static double Utilisation(double flowMw, Limits limits, int corridor) =>
        limits.CorridorCapacity(corridor) switch
        {
            (0, 0) => 1,
            var (forward, _) when flowMw > 0 && forward > 0 => flowMw / forward,
            var (_, reverse) when flowMw < 0 && reverse > 0 => -flowMw / reverse,
            _ => 0,
        };

    private static IEnumerable<SeriesColumn> Availability(Plan plan)
    {
        var study = plan.Study;
        IEnumerable<(string Kind, string Name)> devices =
        [
            .. study.Units.Select(unit => ("unit", unit.Name)),
            .. study.Ties.Select(tie => ("tie", tie.Label)),
            .. study.Stores.Select(store => ("store", store.Name)),
            .. study.DemandResponses.Select(response => ("demand_response", response.Name)),
        ];
        return devices.Select(
            (device, index) =>
                new SeriesColumn(Quantities.Availability, device.Kind, device.Name, true, view =>
                    Available(study, index, view.DeviceState(index))
                )
        );
    }

    /// <summary>The share of a device's capacity that forced outages leave.</summary>
    private static double Available(Study study, int device, int state)
    {
        int tie = device - study.Units.Length;
        if (state == 0 || tie < 0 || tie >= study.Ties.Length)
        {
            if (state == 0)
            {
                return 1;
            }

            if (tie < 0 && state == Sampler.Derated)
            {
                return 1 - (study.Units[device].DeratingPercent / 100);
            }

            return 0;
        }

        var first = study.Ties[tie].States[0];
        var now = study.Ties[tie].States.ElementAtOrDefault(state);
        return first.ForwardMw + first.ReverseMw > 0
            ? (now.ForwardMw + now.ReverseMw) / (first.ForwardMw + first.ReverseMw)
            : 0;
    }
}
