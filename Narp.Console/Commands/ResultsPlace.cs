using System.CommandLine;
using System.CommandLine.Parsing;
using Narp.Console.Files;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

/// <summary>
/// Which results a command line asks for, and where. It goes by the words alone, which may be mistyped, and works for
/// a study that cannot be read.
/// </summary>
internal static class ResultsPlace
{
    /// <summary>The command as <see cref="ResultNames"/> knows it. Null if it writes no results.</summary>
    public static string? CommandOf(ParseResult parsed)
    {
        bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

        var command = parsed.CommandResult.Command;
        return command.Name switch
        {
            _ when !command.Options.Contains(CommonOptions.Out) => null,
            "run" when Has(RunCommand.PartOption) => null,
            "submit" when Has(SubmitCommand.DryRun) => null,
            "submit" when Has(SubmitCommand.Sweeps) => ResultNames.Sweep,
            "resume" or "merge" or "submit" => ResultNames.Run,
            _ => command.Name,
        };
    }

    /// <summary>Null if it is in doubt which folder is meant.</summary>
    public static EarlierResults? Find(string command, ParseResult parsed)
    {
        var ofArguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(WordsOf);
        string[] words = [.. ofArguments, .. parsed.UnmatchedTokens];
        if (FolderOf(parsed, words) is not { } folder)
        {
            return null;
        }

        string? besideStudy = OfStudy(FirstPath(words));
        string? studyFolder = besideStudy is null ? null : SnapshotFiles.FolderOf(besideStudy);
        return new EarlierResults(command, folder, studyFolder);
    }

    /// <param name="words">Those that belong to no known option.</param>
    private static string? FolderOf(ParseResult parsed, string[] words)
    {
        if (parsed.GetResult(CommonOptions.Out) is { Implicit: false } named)
        {
            return WordsOf(named) is [{ Length: > 0 } folder] ? folder : null;
        }

        if (FirstPath(words) is not { } path || words.Any(MayMeanOut))
        {
            return null;
        }

        string? namedStudy = WordsOf(parsed.GetResult(CommonOptions.StudyElsewhere)).FirstOrDefault();
        return parsed.CommandResult.Command.Name switch
        {
            "resume" => OfSnapshot(path),
            "merge" => OfStudy(namedStudy ?? StudyOf(words)),
            _ => OfStudy(path),
        };
    }

    // An unknown option is taken for the command's argument if it comes first.
    private static string? FirstPath(string[] words) =>
        words is [['-', ..], ..] ? words.FirstOrDefault(Path.Exists) : words.FirstOrDefault();

    private static string[] WordsOf(SymbolResult? result) => [.. result?.Tokens.Select(token => token.Value) ?? []];

    /// <summary>Such as -o, --output or --uot.</summary>
    private static bool MayMeanOut(string word)
    {
        string name = word.TrimStart('-').Split('=', ':')[0].ToUpperInvariant();
        return word.StartsWith('-') && (name.StartsWith('O') || name is "UOT" or "UT");
    }

    // A mistyped folder would be taken for a file, and so lead to the results of the folder around it.
    private static string? OfStudy(string? study)
    {
        bool namesFile = Path.GetExtension(study)?.ToUpperInvariant() is ".XLSX" or ".XLSM" or ".XLS" or ".PRAS";
        return namesFile || Path.Exists(study) ? ResultsFolder.DefaultFor(study!) : null;
    }

    private static string? OfSnapshot(string path)
    {
        if (Directory.Exists(path))
        {
            return path;
        }

        return File.Exists(path) || Path.GetFileName(path) == Snapshot.FileName ? SnapshotFiles.FolderOf(path) : null;
    }

    private static string? StudyOf(string[] parts)
    {
        foreach (string part in parts)
        {
            try
            {
                return SnapshotFiles.FindStudy([SnapshotFiles.Read(part)]);
            }
            catch (StudyException)
            {
                // The merge reports this part. Another may know the study.
            }
        }

        return null;
    }
}
