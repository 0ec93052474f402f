using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Grids;

namespace Narp.Core.Simulation;

/// <summary>The columns that the chosen quantities have in a study.</summary>
internal static class SeriesLayout
{
    private const int MaximumValues = 50_000_000;

    private delegate ReadOnlySpan<double> ValuesOf(StepView view);

    /// <summary>In the order of the <see cref="Quantities"/> values, which snapshots rely on.</summary>
    public static SeriesColumn[] Columns(Plan plan, Quantities quantities, int rowsPerStep = 1)
    {
        List<SeriesColumn> columns = [];
        foreach (var quantity in Enum.GetValues<Quantities>().Where(quantity => quantities.HasFlag(quantity)))
        {
            columns.AddRange(Of(plan, quantity).Select(column => column with { Quantity = quantity }));
        }

        if ((plan.Calendar.LongestYearSteps + 1L) * rowsPerStep * columns.Count > MaximumValues)
        {
            throw new StudyException(
                "These series have more than 50 million values a year in this study. Ask for fewer quantities."
            );
        }

        return [.. columns];
    }

    private static IEnumerable<SeriesColumn> Of(Plan plan, Quantities quantity)
    {
        var corridors = Enumerable.Range(0, plan.Network.Grid.Corridors.Length);
        return quantity switch
        {
            Quantities.None => [],
            Quantities.Shortfall => Shortfall(plan),
            Quantities.Surplus => WithTotal("surplus_mw", AreaNames(plan), view => view.SurplusMw),
            Quantities.Flow => corridors.Select(corridor => Flow(plan, corridor)),
            Quantities.Utilisation => corridors.Select(corridor => Utilisation(plan, corridor)),
            Quantities.Energy => Energy(plan.Study),
            Quantities.Availability => plan.Devices.Entries().Select(Availability),
        };
    }

    private static string[] AreaNames(Plan plan) => [.. plan.Study.Areas.Select(area => area.Name)];

    private static IEnumerable<SeriesColumn> WithTotal(string measure, string[] names, ValuesOf values)
    {
        foreach (var (index, name) in names.Index())
        {
            yield return new SeriesColumn(measure, name, IsAveraged: true, view => values(view)[index]);
        }

        if (names.Length > 0)
        {
            yield return new SeriesColumn(measure, Plan.PoolName, IsAveraged: true, view => Sum(values(view)));
        }
    }

    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    private static IEnumerable<SeriesColumn> Shortfall(Plan plan)
    {
        var all = EnergyAndLoss(plan, "", view => view.ShortfallMw);
        if (plan.Study.DemandResponses.IsEmpty)
        {
            return all;
        }

        return all.Concat(EnergyAndLoss(plan, "demand_response_", view => view.DemandResponseShortfallMw));
    }

    private static IEnumerable<SeriesColumn> EnergyAndLoss(Plan plan, string prefix, ValuesOf shortfallMw)
    {
        double stepHours = plan.Calendar.StepHours;
        SeriesColumn Mwh(SeriesColumn mw) =>
            new(prefix + "shortfall_mwh", mw.Name, IsAveraged: false, view => mw.Read(view) * stepHours);
        SeriesColumn Count(SeriesColumn mw) =>
            new(prefix + "loss", mw.Name, IsAveraged: false, view => mw.Read(view) > Loss.SmallestMw ? 1 : 0);

        var places = WithTotal("", AreaNames(plan), shortfallMw).ToList();
        return places.Select(Mwh).Concat(places.Select(Count));
    }

    private static IEnumerable<SeriesColumn> Energy(Study study)
    {
        string[] stores = [.. study.Stores.Select(store => store.Name)];
        string[] responses = [.. study.DemandResponses.Select(response => response.Name)];
        var stored = WithTotal("stored_mwh", stores, view => view.StoredEnergyMwh);
        return stored.Concat(WithTotal("borrowed_mwh", responses, view => view.BorrowedEnergyMwh));
    }

    private static SeriesColumn Flow(Plan plan, int index)
    {
        var grid = plan.Network.Grid;
        var corridor = grid.Corridors[index];
        string name = $"{plan.NameOf(corridor.From)} -> {plan.NameOf(corridor.To)}";
        double Read(StepView view) => grid.CorridorFlowMw(corridor, view.TieFlowMw);
        return new SeriesColumn("flow_mw", name, IsAveraged: true, Read);
    }

    private static SeriesColumn Utilisation(Plan plan, int corridor)
    {
        var flow = Flow(plan, corridor);
        double Read(StepView view) => UsedShare(flow.Read(view), view.Details.Limits, corridor);
        return new SeriesColumn("utilisation", flow.Name, IsAveraged: true, Read);
    }

    private static double UsedShare(double flowMw, Limits limits, int corridor)
    {
        var (forwardMw, reverseMw) = limits.CorridorCapacity(corridor);

        // As in PRAS, an interface that can carry nothing counts as fully used.
        if (forwardMw == 0 && reverseMw == 0)
        {
            return 1;
        }

        double limitMw = flowMw > 0 ? forwardMw : reverseMw;
        return limitMw > 0 ? Math.Abs(flowMw) / limitMw : 0;
    }

    /// <summary>The share of a device's capacity that forced outages leave.</summary>
    private static SeriesColumn Availability(DeviceEntry device, int number)
    {
        // The Fortran's rules give every tie six states. Those that the study lacks carry nothing.
        double Read(StepView view) => device.StateShares.ElementAtOrDefault(view.DeviceState(number));
        return new SeriesColumn(device.Kind.Replace(' ', '_'), device.Name, IsAveraged: true, Read);
    }
}
