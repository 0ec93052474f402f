using System.CommandLine;
using System.CommandLine.Parsing;

namespace Narp.Console.Commands;

/// <summary>--area: where a search puts its load or capacity.</summary>
internal static class AreaOption
{
    public static readonly Option<string[]> Option = new("--area")
    {
        HelpName = "NAME[=SHARE]",

        Description = "An area that gets the load or capacity. Repeat it with shares that add up to 1.",
    };

    /// <summary>Lets three shares of 0.333 count as adding up to 1.</summary>
    private const double SumTolerance = 0.0011;

    private const int NamesListed = 20;

    /// <summary>Null if no area is named. Areas named without shares get equal ones.</summary>
    public static Dictionary<string, double>? Shares(ParseResult parsed, Study study)
    {
        string[] names = [.. study.Areas.Select(area => area.Name)];
        var named = Texts(parsed).Select(text => Read(text, names)).ToList();
        if (named.Count == 0)
        {
            return null;
        }

        Dictionary<string, double> shares = [];
        foreach (var (name, share) in named)
        {
            shares[name] = shares.GetValueOrDefault(name) + (share ?? (1.0 / named.Count));
        }

        bool isMixed = named.Any(area => area.Share is null) && named.Any(area => area.Share is not null);
        if (isMixed || Math.Abs(shares.Values.Sum() - 1) > SumTolerance)
        {
            throw new StudyException(
                Invariant($"The shares of --area add up to {named.Sum(area => area.Share):G6}. ")
                    + "Give every area a share, and make them add up to 1."
            );
        }

        return shares;
    }

    public static IEnumerable<string> Words(ParseResult parsed) =>
        Texts(parsed).SelectMany(text => new[] { Option.Name, text });

    /// <summary>
    /// One --area may be followed by several areas, and then by the studies. This inserts --area before each further
    /// area, and leaves enough words for the command's studies. Null if there is nothing to change.
    /// </summary>
    public static string[]? Separate(string[] arguments, ParseResult parsed)
    {
        var command = parsed.CommandResult;
        if (!command.Command.Options.Contains(Option))
        {
            return null;
        }

        int words =
            command.Children.OfType<ArgumentResult>().Sum(result => result.Tokens.Count) + parsed.UnmatchedTokens.Count;
        int studies = CreditCommand.NeedsSecondStudy(parsed) ? 2 : 1;

        // To tell studies from areas, prefer the words that name an existing study, and then the last words.
        var areas = FurtherWords(arguments)
            .OrderBy(index => StudyReader.Exists(arguments[index]))
            .Take(words - studies)
            .ToHashSet();
        if (areas.Count == 0)
        {
            return null;
        }

        return
        [
            .. arguments.SelectMany<string, string>(
                (word, index) => areas.Contains(index) ? [Option.Name, word] : [word]
            ),
        ];
    }

    /// <summary>The indexes of the words that follow an --area and its first value, up to the next option.</summary>
    private static IEnumerable<int> FurtherWords(string[] arguments)
    {
        bool followsArea = false;
        for (int index = 1; index < arguments.Length; index++)
        {
            string word = arguments[index];
            if (word.StartsWith('-'))
            {
                followsArea = word.Split('=', ':')[0] == Option.Name;
            }
            else if (followsArea && arguments[index - 1] != Option.Name)
            {
                yield return index;
            }
        }
    }

    private static string[] Texts(ParseResult parsed) => parsed.GetValue(Option) ?? [];

    // The exact spelling wins.
    private static string? Find(string[] names, string wanted)
    {
        if (names.Contains(wanted))
        {
            return wanted;
        }

        return Array.Find(names, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }

    private static NamedArea Read(string text, string[] names)
    {
        // An area's name may itself hold an equals sign.
        if (Find(names, text) is { } whole)
        {
            return new NamedArea(whole, null);
        }

        int equals = text.LastIndexOf('=');
        string wanted = equals < 0 ? text : text[..equals];
        if (Find(names, wanted) is not { } name)
        {
            string listed = string.Join(", ", names.Take(NamesListed));
            throw new StudyException($"The study has no area '{wanted}'. It has: {listed}.");
        }

        var digits = text.AsSpan(equals + 1);
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double share);
        if (!isNumber || share is not (>= 0 and <= 1))
        {
            throw new StudyException($"--area is '{text}'. Give a share from 0 to 1, such as {wanted}=0.5.");
        }

        return new NamedArea(name, share);
    }

    private sealed record NamedArea(string Name, double? Share);
}
