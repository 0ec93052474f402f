using Narp.Core.Model;
using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>flow_limits.csv: limits on groups of ties, with a row for each pair of areas in a group.</summary>
internal sealed class FlowLimitCard
{
    private static readonly Column Name = new("NAME", nameof(FlowLimit.Name), "GROUP");
    private static readonly Column Mw = new("MW", nameof(FlowLimit.Mw), "LIMIT", "LIMIT MW");
    private static readonly Column Factor = Column.Optional("FACTOR", nameof(FlowLimit.Factor));

    /// <summary>The first row of each group, by the group's name in any letter case.</summary>
    private readonly Dictionary<string, FlowLimit> firstTerms = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Groups with an unreadable MW. Their other rows are not reported as differing from it.</summary>
    private readonly HashSet<string> failedGroups = [];

    public static Card Card { get; } =
        new("flow_limits", SizeLimits.OtherRows, [Column.Serial, Name, Columns.From, Columns.To, Mw, Factor])
        {
            IsOptional = true,
            Key = new([Name], [Columns.From, Columns.To]) { NamesGroups = true },
        };

    public static Cells Write(FlowLimit term) =>
        [
            (Name, term.Name),
            (Columns.From, term.From),
            (Columns.To, term.To),
            (Mw, term.Mw),
            (Factor, term.Factor == 1 ? null : term.Factor),
        ];

    /// <summary>A group's later rows may leave its MW out.</summary>
    public FlowLimit Read(Row row, References references)
    {
        var first = firstTerms.GetValueOrDefault(row.Name(Name));
        var mw =
            first is null || (row.Has(Mw) && !failedGroups.Contains(first.Name))
                ? references.Series(row, Mw)
                : first.Mw;
        var term = new FlowLimit(
            first?.Name ?? row.Name(Name),
            references.Area(row, Columns.From),
            references.Area(row, Columns.To),
            mw
        )
        {
            Factor = row.Has(Factor) ? row.Share(Factor) : 1,
        };
        if (row.HasFailed(Mw))
        {
            failedGroups.Add(term.Name);
        }

        firstTerms.TryAdd(term.Name, term);
        return term;
    }
}
