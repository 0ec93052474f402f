namespace Narp.Transmission;

/// <summary>
/// Settles a program with only a few rows without a call to OR-Tools. It starts with every column at its cheapest and
/// relieves one violated row at a time by the cheapest exchange, which is a step of the dual simplex method.
/// </summary>
internal sealed class Redispatch(LinearProgram program)
{
    private const double SmallestEffect = 1e-9;
    private const double EqualRatio = 1e-12;

    // Variables are the program's columns and then its rows' activities. Each basic one is a combination of the others.
    private Column[] variables = [];
    private int[] basic = [];
    private int[] nonbasic = [];
    private double[] tableau = [];
    private double[] reducedCosts = [];
    private int width;
    private int height;

    public void Start()
    {
        width = program.ColumnCount;
        height = 0;
        Rows.Reserve(ref variables, width);
        Rows.Reserve(ref nonbasic, width);
        Rows.Reserve(ref reducedCosts, width);
        for (int index = 0; index < width; index++)
        {
            var column = program.Columns[index];
            variables[index] = column with { Value = column.Cost < 0 ? column.Upper : column.Lower };
            nonbasic[index] = index;
            reducedCosts[index] = column.Cost;
        }
    }

    /// <summary>Takes in the rows added since the last call. Returns false if it gives up.</summary>
    public bool TrySolve()
    {
        while (height < program.RowCount)
        {
            AddRow();
        }

        for (int steps = 0; steps < 8 * height; steps++)
        {
            int row = MostViolatedRow();
            if (row < 0)
            {
                WriteSolution();
                return true;
            }

            if (!TryRelieve(row))
            {
                break;
            }
        }

        return false;
    }

    private Span<double> TableauRow(int row) => tableau.AsSpan(row * width, width);

    private void AddRow()
    {
        Rows.Reserve(ref variables, width + height + 1);
        Rows.Reserve(ref basic, height + 1);
        Rows.Reserve(ref tableau, (height + 1) * width);
        var coefficients = program.Coefficients(height);
        var target = TableauRow(height);
        double activity = 0;
        for (int index = 0; index < width; index++)
        {
            target[index] = nonbasic[index] < width ? coefficients[nonbasic[index]] : 0;
            activity += coefficients[index] * variables[index].Value;
        }

        for (int row = 0; row < height; row++)
        {
            if (basic[row] < width)
            {
                Rows.AddMultiple(target, TableauRow(row), coefficients[basic[row]]);
            }
        }

        var bounds = program.Constraints[height];
        variables[width + height] = new Column(bounds.Lower, bounds.Upper, 0) { Value = activity };
        basic[height] = width + height;
        height++;
    }

    private double Violation(int row)
    {
        ref var variable = ref variables[basic[row]];
        return double.MinNative(double.MaxNative(variable.Value, variable.Lower), variable.Upper) - variable.Value;
    }

    private int MostViolatedRow()
    {
        int worst = -1;
        double most = program.Tolerance;
        for (int row = 0; row < height; row++)
        {
            if (Math.Abs(Violation(row)) > most)
            {
                worst = row;
                most = Math.Abs(Violation(row));
            }
        }

        return worst;
    }

    private bool TryRelieve(int row)
    {
        ref var leaving = ref variables[basic[row]];
        double direction = Math.Sign(Violation(row));
        double bound = direction > 0 ? leaving.Lower : leaving.Upper;
        while (CheapestColumn(row, direction) is >= 0 and int column)
        {
            ref var entering = ref variables[nonbasic[column]];
            double move = (bound - leaving.Value) / TableauRow(row)[column];
            double end = move > 0 ? entering.Upper : entering.Lower;
            if (
                (Math.Abs(move) - Math.Abs(end - entering.Value)) * Math.Abs(TableauRow(row)[column])
                <= program.Tolerance
            )
            {
                Move(column, entering.Value + move);
                leaving.Value = bound;
                Pivot(row, column);
                return true;
            }

            Move(column, end);
        }

        return false;
    }

    private int CheapestColumn(int row, double direction)
    {
        var entries = TableauRow(row);
        int best = -1;
        double bestRatio = double.PositiveInfinity;
        double bestEffect = 0;
        for (int column = 0; column < entries.Length; column++)
        {
            ref var variable = ref variables[nonbasic[column]];
            double effect = Math.Abs(entries[column]);
            if (
                effect < SmallestEffect
                || variable.Value == (entries[column] * direction > 0 ? variable.Upper : variable.Lower)
            )
            {
                continue;
            }

            double ratio = Math.Abs(reducedCosts[column]) / effect;
            if (
                ratio < bestRatio - EqualRatio
                || (ratio <= bestRatio + EqualRatio && Beats(column, best, effect - bestEffect))
            )
            {
                best = column;
                bestRatio = ratio;
                bestEffect = effect;
            }
        }

        return best;
    }

    private bool Beats(int column, int other, double extraEffect) =>
        Math.Abs(extraEffect) > SmallestEffect
            ? extraEffect > 0
            : variables[nonbasic[column]].Preference < variables[nonbasic[other]].Preference;

    private void Move(int column, double value)
    {
        double change = value - variables[nonbasic[column]].Value;
        variables[nonbasic[column]].Value = value;
        for (int row = 0; row < height; row++)
        {
            variables[basic[row]].Value += change * tableau[(row * width) + column];
        }
    }

    private void Pivot(int row, int column)
    {
        var source = TableauRow(row);
        double inverse = 1 / source[column];
        source[column] = -1;
        foreach (ref double entry in source)
        {
            entry *= -inverse;
        }

        for (int other = 0; other < height; other++)
        {
            if (other != row)
            {
                Substitute(TableauRow(other), source, column);
            }
        }

        Substitute(reducedCosts.AsSpan(0, width), source, column);
        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
    }

    private static void Substitute(Span<double> target, ReadOnlySpan<double> source, int column)
    {
        double factor = target[column];
        target[column] = 0;
        Rows.AddMultiple(target, source, factor);
    }

    private void WriteSolution()
    {
        for (int index = 0; index < width + height; index++)
        {
            int variable = index < width ? nonbasic[index] : basic[index - width];
            double price = index < width ? reducedCosts[index] : 0;
            if (variable < width)
            {
                program.Columns[variable].Value = variables[variable].Value;
                program.Columns[variable].ReducedCost = price;
            }
            else
            {
                program.Constraints[variable - width].Dual = price;
            }
        }
    }
}
