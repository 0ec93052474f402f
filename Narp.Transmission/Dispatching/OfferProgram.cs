using Narp.Transmission.Arrays;
using Narp.Transmission.Programs;

namespace Narp.Transmission.Dispatching;

/// <summary>
/// A dispatch as a linear program. Its columns are the offers, then any that the network model needs, and last a spare
/// column, which <see cref="FairProgram"/> uses.
/// </summary>
/// <remarks>
/// A caller may solve it again with bounds taken from the last answer. That answer can miss a row by the solver's
/// tolerance, so each row is widened to hold it. The next program then has a solution for certain.
/// </remarks>
internal abstract class OfferProgram : IDisposable
{
    private readonly SolverChoice choice;
    private readonly BoundedSimplex simplex;
    private readonly GlopSolver glop = new();
    private readonly FairProgram fairness;
    private double[] lastAnswerMw = [];
    private bool hasLastAnswer;

    protected OfferProgram(SolverChoice choice)
    {
        this.choice = choice;
        simplex = new BoundedSimplex(Program);
        fairness = new FairProgram(this);
    }

    public LinearProgram Program { get; } = new();

    protected Offers Offers { get; private set; } = new(0);

    /// <summary>The values of the network's own columns in the last answer.</summary>
    protected virtual ReadOnlySpan<double> OwnColumnsMw => [];

    /// <summary>Whether the program is small enough to be tried without OR-Tools.</summary>
    protected abstract bool SuitsBuiltIn { get; }

    /// <summary>Optimises the objectives in turn. The first always runs, to give the others a solution.</summary>
    public void MeetObjectives(Offers offers, bool sharesGeneration)
    {
        foreach (var objective in Objective.All)
        {
            bool isFirst = objective == Objective.All[0];
            if (isFirst || objective.AppliesTo(offers, sharesGeneration))
            {
                Load(offers, isSolved: !isFirst);
                Meet(objective);
            }
        }
    }

    /// <param name="isSolved">Whether the offers' TakenMw hold the solution of an earlier stage.</param>
    public void Load(Offers problem, bool isSolved = false)
    {
        Offers = problem;
        hasLastAnswer = isSolved;
        Program.Reset(problem.Count + OwnColumnsMw.Length + 1, problem.ScaleMw());
        for (int index = 0; index < problem.Count; index++)
        {
            ref var offer = ref problem.All[index];
            Program.Columns[index] = new Column(0, offer.LimitMw, offer.Cost);
        }

        AddNetwork();
    }

    /// <summary>Solves the program as it stands, within all limits, and records what is taken of each offer.</summary>
    public void Solve()
    {
        KeepLastAnswer();
        WidenRowsFrom(0);
        simplex.Start();
        bool isBuiltIn = true;
        int solvedRows;
        do
        {
            solvedRows = Program.RowCount;
            isBuiltIn = isBuiltIn && SuitsBuiltIn && simplex.TrySolve() && Program.Accept();
            if (!isBuiltIn)
            {
                SolveByOrTools();
            }

            for (int index = 0; index < Offers.Count; index++)
            {
                Offers.All[index].TakenMw = Program.Columns[index].Value;
            }

            ReadAnswer(isBuiltIn);
            WidenRowsFrom(solvedRows);
        } while (Program.RowCount > solvedRows);

        hasLastAnswer = true;
    }

    public virtual void RemoveRowsFrom(int row) => Program.RemoveRowsFrom(row);

    public void Dispose() => glop.Dispose();

    /// <summary>Adds the network's own columns and initial rows to a program that has only the offers.</summary>
    protected abstract void AddNetwork();

    /// <summary>Finds the flows, and adds a row for limits that they violate.</summary>
    protected abstract void ReadAnswer(bool isBuiltIn);

    /// <summary>Puts a cost on flows, for the objectives that prefer nearer offers.</summary>
    protected virtual void PriceDistance() { }

    private void Meet(Objective objective)
    {
        for (int index = 0; index < Offers.Count; index++)
        {
            ref var column = ref Program.Columns[index];
            column = objective.ColumnFor(Offers.All[index]) with { Preference = column.Preference };
        }

        if (objective.IsShared)
        {
            Solve();
            fairness.Share(Offers, objective.Cheapest);
        }
        else
        {
            PriceDistance();
            Solve();
        }
    }

    private void SolveByOrTools()
    {
        if (!choice.UsesOrTools || !glop.TrySolve(Program))
        {
            throw new DispatchException("OR-Tools found no solution to a network program that must have one.");
        }
    }

    private void KeepLastAnswer()
    {
        ScratchArray.EnsureLength(ref lastAnswerMw, Program.ColumnCount);
        for (int index = 0; index < Program.ColumnCount - 1; index++)
        {
            ref var column = ref Program.Columns[index];
            double mw = index < Offers.Count ? Offers.All[index].TakenMw : OwnColumnsMw[index - Offers.Count];
            lastAnswerMw[index] = Math.Clamp(mw, column.Lower, column.Upper);
        }

        // The spare column is put at its upper bound, where its rows are least restrictive.
        lastAnswerMw[Program.ColumnCount - 1] = Program.Columns[^1].Upper;
    }

    private void WidenRowsFrom(int firstRow)
    {
        for (int row = firstRow; hasLastAnswer && row < Program.RowCount; row++)
        {
            Program.Widen(row, lastAnswerMw);
        }
    }
}
