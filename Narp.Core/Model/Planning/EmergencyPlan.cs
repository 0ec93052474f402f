namespace Narp.Core.Model.Planning;

/// <summary>One area's part in an emergency step.</summary>
/// <param name="Stage">The step's place in the order of calling.</param>
internal sealed record EmergencyRow(EmergencyStep Data, int Stage, int Area)
{
    /// <param name="loadMw">The area's load, without its held reserve and what a search adds.</param>
    public double Mw(int step, double loadMw) => Data.Mw[step] + (Data.ShareOfLoad * loadMw);
}

/// <summary>A study's emergency steps, in the order in which they are called.</summary>
internal sealed class EmergencyPlan
{
    public EmergencyPlan(Study study)
    {
        Names = [.. study.EmergencySteps.Select(step => step.Name).Distinct()];
        var areas = study.AreaIndexes();
        var rows = study.EmergencySteps.Select(step => new EmergencyRow(
            step,
            Array.IndexOf(Names, step.Name),
            areas[step.Area]
        ));

        // Within a step, what only its own area can use goes first, and then what costs no call.
        Rows =
        [
            .. rows.OrderBy(row => row.Stage)
                .ThenByDescending(row => row.Data.IsLocal)
                .ThenBy(row => row.Data.HasCallLimit),
        ];
    }

    /// <summary>By stage.</summary>
    public string[] Names { get; }

    public EmergencyRow[] Rows { get; }
}
