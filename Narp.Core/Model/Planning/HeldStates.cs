namespace Narp.Core.Model.Planning;

/// <summary>
/// The layout of the daily pass, from which LOLD comes where states are drawn anew in each step. Each device keeps, for
/// the whole day, the draw of the day's first candidate step, and only candidate steps are dispatched.
/// </summary>
internal sealed class HeldStates
{
    private readonly int[] drawnSteps;
    private readonly bool[] isCandidate;

    private HeldStates(StudyCalendar calendar, CandidateSteps candidates)
    {
        drawnSteps = new int[calendar.StepCount];
        isCandidate = new bool[calendar.StepCount];
        foreach (var (index, day) in calendar.Days.Index())
        {
            int[] steps = candidates.Of(index);
            Array.Fill(drawnSteps, steps[0], day.FirstStep, day.EndStep - day.FirstStep);
            Array.ForEach(steps, step => isCandidate[step] = true);
        }
    }

    /// <summary>Null if the plan's own years give LOLD, as they do if each day has one candidate step.</summary>
    public static HeldStates? For(Plan plan)
    {
        if (plan.CountsEveryLossDay)
        {
            return null;
        }

        var candidates = new CandidateSteps(plan);
        return candidates.AreSeveralInSomeDay() ? new HeldStates(plan.Calendar, candidates) : null;
    }

    /// <summary>The step whose draw holds in this one.</summary>
    public int DrawnStep(int step) => drawnSteps[step];

    public bool IsCandidate(int step) => isCandidate[step];
}
