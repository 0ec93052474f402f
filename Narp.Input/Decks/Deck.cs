using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Text;

namespace Narp.Input.Decks;

/// <summary>One of the Fortran's deck files, cut into its cards. Text before ZZTC and after ZZND is ignored.</summary>
internal sealed class Deck
{
    public const string TitleCard = "ZZTC";

    // Each card with the length of its heading, counting the card's own line.
    private static readonly (string Name, int HeadingLines)[] Order =
    [
        (TitleCard, 2),
        ("ZZMC", 3),
        ("ZZLD", 3),
        ("ZZUD", 12),
        ("ZZFC", 2),
        ("ZZOD", 3),
        ("ZZTD", 7),
        ("ZZDD", 3),
        ("ZZND", 0),
    ];

    private readonly Dictionary<string, List<(int Number, string Text)>> bodies = [];
    private readonly Findings findings;

    public Deck(string path, Findings findings)
    {
        Path = path;
        this.findings = findings;
        int card = -1;
        int headingLeft = 0;
        int last = 1;
        foreach (var line in new TextFile(path, TextFile.CardByteLimit, findings).Lines())
        {
            last = line.Number;
            int found = Array.FindIndex(Order, next =>
                line.Text.AsSpan().TrimStart().StartsWith(next.Name, StringComparison.OrdinalIgnoreCase)
            );
            if (found == 0 || (found > 0 && card >= 0))
            {
                card = found == card + 1 ? found : throw Missing(card + 1, last);
                bodies[Order[card].Name] = [];
                headingLeft = Order[card].HeadingLines - 1;
            }
            else if (card >= 0 && !string.IsNullOrWhiteSpace(line.Text))
            {
                AddLine(Order[card], (line.Number, line.Text), inHeading: headingLeft-- > 0);
            }
            else
            {
                headingLeft--;
            }

            if (card == Order.Length - 1)
            {
                return;
            }
        }

        throw Missing(card + 1, last);
    }

    public string Path { get; }

    public List<(int Number, string Text)> Body(string card) => bodies[card];

    /// <summary>Values are separated by blanks or commas; a name in quotes may hold either.</summary>
    public static List<Cell> Split(int number, string text)
    {
        List<Cell> cells = [];
        for (int start = 0, end, commas = 0; start < text.Length; start = end)
        {
            end = start + 1;
            if (text[start] == ',' && ++commas > 1)
            {
                cells.Add(new Cell("", number, start + 1));
            }
            else if (text[start] != ',' && !char.IsWhiteSpace(text[start]))
            {
                int close = text[start] is '\'' or '"' ? text.IndexOf(text[start], end) : -1;
                end =
                    close >= 0 ? close + 1
                    : text.AsSpan(start).IndexOfAny(' ', ',', '\t') is >= 0 and int length ? start + length
                    : text.Length;
                cells.Add(new Cell(text[start..end], number, start + 1));
                commas = 0;
            }
        }

        return cells;
    }

    private void AddLine((string Name, int HeadingLines) card, (int Number, string Text) line, bool inHeading)
    {
        if (!inHeading)
        {
            bodies[card.Name].Add(line);
            if (bodies[card.Name].Count > SizeLimits.Units)
            {
                throw Findings.Refusal(
                    new Place(Path, line.Number, 1),
                    $"{card.Name} is past the limit of {SizeLimits.Units:N0} lines."
                );
            }
        }
        else if (
            Split(line.Number, line.Text) is [var first, _, ..] cells
            && double.TryParse(first.Text, CultureInfo.InvariantCulture, out _)
            && (
                cells.Any(cell => cell.Text.StartsWith('\''))
                || first.Text == "0"
                || card.Name == "ZZMC" && cells.Count > 20
            )
        )
        {
            // The Fortran would skip this row without a word.
            findings.Fail(
                new Place(Path, line.Number, first.Column),
                $"this row stands inside the heading of {card.Name}, which is {card.HeadingLines} lines long. Add lines above it."
            );
        }
    }

    private StudyException Missing(int card, int line) =>
        Findings.Refusal(
            new Place(Path, line, 1),
            $"card {Order[card].Name} is expected here. A deck has {string.Join(", ", Order.Select(next => next.Name))}, in that order."
        );
}
