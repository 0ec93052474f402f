using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Decks;

/// <summary>One of the Fortran's deck files, cut into its cards. Text before ZZTC and after ZZND is ignored.</summary>
internal sealed class Deck
{
    public const string TitleCard = "ZZTC";

    private const string EndCard = "ZZND";

    /// <summary>A line of more cells than this in the settings' heading is taken for a misplaced row.</summary>
    private const int SettingsHeadingCellLimit = 20;

    private static readonly Heading[] Order =
    [
        new(TitleCard, 2),
        new(SettingsCard.Card.Name, 3),
        new(AreaCard.Card.Name, 3),
        new(UnitFormat.Card.Name, 12),
        new(ContractCard.Card.Name, 2),
        new(OwnershipCard.Card.Name, 3),
        new(TieCard.Card.Name, 7),
        new(DeratingCard.Card.Name, 3),
        new(EndCard, 0),
    ];

    private readonly Dictionary<string, List<NumberedLine>> bodies = [];
    private readonly Findings findings;

    // The card that is being read, and the line in which it started.
    private Heading? current;
    private int startLine;

    public Deck(string path, Findings findings)
    {
        Path = path;
        this.findings = findings;
        int lastLine = 1;
        foreach (var line in new TextFile(path, TextFile.CardByteLimit, findings).Lines())
        {
            Read(line);
            if (current?.Card == EndCard)
            {
                return;
            }

            lastLine = line.Number;
        }

        throw NextCardMissing(lastLine);
    }

    public string Path { get; }

    private Heading Next => Order[bodies.Count];

    /// <summary>The lines below a card's heading that are not blank.</summary>
    public List<NumberedLine> Body(string card) => bodies[card];

    private static Heading? HeadingStartedBy(string text) =>
        Array.Find(Order, heading =>
            text.AsSpan().TrimStart().StartsWith(heading.Card, StringComparison.OrdinalIgnoreCase)
        );

    private static bool LooksLikeRow(List<Cell> cells, string card)
    {
        if (cells.Count < 2 || !DeckCells.IsNumber(cells[0], out _))
        {
            return false;
        }

        bool hasName = cells.Any(cell => cell.Text.StartsWith('\''));
        bool isDeletion = cells[0].Text == "0";
        bool isSettings = card == SettingsCard.Card.Name && cells.Count > SettingsHeadingCellLimit;
        return hasName || isDeletion || isSettings;
    }

    private void Read(NumberedLine line)
    {
        var started = HeadingStartedBy(line.Text);
        if (started == Next)
        {
            current = started;
            startLine = line.Number;
            bodies[started.Card] = [];
            return;
        }

        if (current is null || string.IsNullOrWhiteSpace(line.Text))
        {
            return;
        }

        if (started is not null)
        {
            throw NextCardMissing(line.Number);
        }

        if (line.Number < startLine + current.LineCount)
        {
            CheckHeadingLine(current, line);
        }
        else
        {
            AddToBody(current.Card, line);
        }
    }

    // The Fortran would silently skip a row that stands within the heading's lines.
    private void CheckHeadingLine(Heading heading, NumberedLine line)
    {
        var cells = DeckCells.Split(line);
        if (LooksLikeRow(cells, heading.Card))
        {
            findings.Fail(
                new Place(Path, line.Number, cells[0].Column),
                $"this row stands inside the heading of {heading.Card}, which is {heading.LineCount} lines long.",
                $"Add lines above it."
            );
        }
    }

    private void AddToBody(string card, NumberedLine line)
    {
        bodies[card].Add(line);
        if (bodies[card].Count > SizeLimits.Units)
        {
            throw Findings.Refusal(
                new Place(Path, line.Number, 1),
                $"{card} is past the limit of {SizeLimits.Units:N0} lines."
            );
        }
    }

    private StudyException NextCardMissing(int line)
    {
        string cards = string.Join(", ", Order.Select(heading => heading.Card));
        return Findings.Refusal(
            new Place(Path, line, 1),
            $"card {Next.Card} is expected here. A deck has {cards}, in that order."
        );
    }

    /// <param name="LineCount">The heading's length, including the line that names the card.</param>
    private sealed record Heading(string Card, int LineCount);
}
