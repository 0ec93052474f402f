using Narp.Core.Dispatch.State;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>Calls the operator's emergency steps in order, to reduce the curtailment left by a dispatch.</summary>
/// <remarks>
/// A row is one area's part of an emergency step. It serves that area first, and then others through the network.
/// </remarks>
internal sealed class EmergencyDispatch(Plan plan, FleetPlan fleetPlan) : IDisposable
{
    private readonly EmergencyRow[] rows = plan.Emergency.Rows;
    private readonly EmergencyAssistance assistance = new(plan, fleetPlan);

    // By row: what it has given, and what it can still give to other areas.
    private readonly double[] usedMw = new double[plan.Emergency.Rows.Length];
    private readonly double[] sharedMw = new double[plan.Emergency.Rows.Length];

    private readonly double[] usedOfAreaMw = new double[plan.AreaCount];

    public EmergencyAssistance Assistance => assistance;

    /// <summary>The total MW that was available from the rows reached in the last run.</summary>
    public double AvailableMw { get; private set; }

    /// <summary>Updates the offers with the lower curtailment, and with any further output of devices.</summary>
    /// <param name="network">The network that has just dispatched the offers.</param>
    public void Run(Network network, Offers offers, CallCount[] calls, (int Step, int Level) now)
    {
        AvailableMw = 0;
        Array.Clear(usedMw);
        Array.Clear(sharedMw);
        assistance.Start(network, offers);
        int next = 0;
        while (next < rows.Length && assistance.HasShortfall())
        {
            bool hasShared = false;
            for (int stage = rows[next].Stage; next < rows.Length && rows[next].Stage == stage; next++)
            {
                hasShared |= MayCall(next, calls[next], now.Step) && ServeOwnArea(next, now);
            }

            if (hasShared && plan.Ties.Length > 0 && assistance.HasShortfall())
            {
                AssistOthers(next);
            }
        }

        assistance.Finish();
    }

    /// <summary>Counts the last run's calls against their limits, and records them by stage and place.</summary>
    public void Record(CallCount[] calls, (int Step, int Level) now, YearOutcome outcome)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            if (usedMw[row] > Loss.SmallestMw)
            {
                calls[row] = rows[row].Data.HasCallLimit ? calls[row].WithCall(now.Step, plan.Calendar) : default;
                usedOfAreaMw[rows[row].Area] += usedMw[row];
            }

            if (row + 1 == rows.Length || rows[row + 1].Stage != rows[row].Stage)
            {
                RecordStage(rows[row].Stage, now, outcome);
            }
        }
    }

    public void Dispose() => assistance.Dispose();

    private bool MayCall(int row, CallCount calls, int step)
    {
        var limits = rows[row].Data;
        return !limits.HasCallLimit || !calls.WithCall(step, plan.Calendar).Exceeds(limits, plan.Calendar.StepHours);
    }

    /// <summary>Returns whether the row has MW and is not local, so that a network dispatch may gain from it.</summary>
    private bool ServeOwnArea(int index, (int Step, int Level) now)
    {
        var row = rows[index];
        double mw = row.Mw(now.Step, plan.Loads.ForecastMw(now.Step, row.Area, now.Level));
        if (mw <= 0)
        {
            return false;
        }

        AvailableMw += mw;
        usedMw[index] = assistance.Serve(row.Area, mw, row.Data.IsLocal);
        sharedMw[index] = row.Data.IsLocal ? 0 : mw - usedMw[index];
        return !row.Data.IsLocal;
    }

    /// <param name="rowCount">The number of rows reached so far. The MW used are taken from the earliest first.</param>
    private void AssistOthers(int rowCount)
    {
        double[] givenMw = assistance.OfferedMw;
        Array.Clear(givenMw);
        for (int row = 0; row < rowCount; row++)
        {
            givenMw[rows[row].Area] += sharedMw[row];
        }

        assistance.Dispatch();
        for (int row = 0; row < rowCount; row++)
        {
            double mw = Math.Min(sharedMw[row], givenMw[rows[row].Area]);
            givenMw[rows[row].Area] -= mw;
            sharedMw[row] -= mw;
            usedMw[row] += mw;
        }
    }

    private void RecordStage(int stage, (int Step, int Level) now, YearOutcome outcome)
    {
        double poolMw = 0;
        for (int place = 0; place <= plan.Pool; place++)
        {
            double mw = place == plan.Pool ? poolMw : usedOfAreaMw[place];
            if (mw > 0)
            {
                var call = new Loss(now.Step, now.Level, place, mw, LossCause: default);
                outcome.Calls.Add(new EmergencyCall(stage, new WeightedLoss(call, Path: 0, Weight: 1)));
            }

            poolMw += mw;
        }

        Array.Clear(usedOfAreaMw);
    }
}
