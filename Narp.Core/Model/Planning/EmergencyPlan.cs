namespace Narp.Core.Model.Planning;

/// <summary>One area's part in an emergency step.</summary>
/// <param name="Stage">The emergency step's position in the calling order.</param>
internal sealed record EmergencyRow(EmergencyStep Data, int Stage, int Area)
{
    /// <param name="loadMw">The area's forecast load, without operating reserve or added load.</param>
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

        // Within an emergency step, local rows go first, and then rows without a limit on calls.
        Rows =
        [
            .. rows.OrderBy(row => row.Stage)
                .ThenByDescending(row => row.Data.IsLocal)
                .ThenBy(row => row.Data.HasCallLimit),
        ];
    }

    /// <summary>The name of each emergency step, by stage.</summary>
    public string[] Names { get; }

    public EmergencyRow[] Rows { get; }
}
