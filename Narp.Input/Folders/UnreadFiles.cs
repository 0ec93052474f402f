using Narp.Input.Decks;
using Narp.Input.Loads;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>Refuses files in a scenario's folder that look like changes, but were not read.</summary>
internal static class UnreadFiles
{
    public static void Refuse(StudyTables tables)
    {
        var folder = tables.Folder!;
        var findings = tables.Findings;
        foreach (var table in tables.Unasked().Where(table => !Names.AreSame(table.Label, TitleFile.Name)))
        {
            findings.Fail(
                table,
                $"narp has no table of this name, so it would change nothing. Correct the name, or move it away."
            );
        }

        foreach (string file in folder.Files(path => IsTableInOtherForm(path) && !tables.Files.WasAskedFor(path)))
        {
            findings.Fail(new Place(file), $"narp does not read a table with this ending. Save it as .csv or .xlsx.");
        }

        foreach (string file in FilesBelow(folder).Where(path => !tables.Files.WasAskedFor(path)))
        {
            findings.Fail(
                new Place(file),
                $"it would change nothing here. Move it to the scenario's folder, or to loads or profiles in that."
            );
        }

        if (folder.Find([.. DeckReader.BaseNames, .. DeckReader.ChangeNames]) is { } deck)
        {
            findings.Fail(new Place(deck), $"a scenario takes no deck. Give its changes as tables, such as units.csv.");
        }
    }

    private static bool IsTableInOtherForm(string path) =>
        !TableFiles.IsTable(path) && StudyLocation.IsTableName(Path.GetFileName(path).Split('.')[0]);

    /// <summary>The tables in subfolders, except in loads and profiles, which are checked separately.</summary>
    private static IEnumerable<string> FilesBelow(StudyFolder folder)
    {
        static bool HoldsSeries(string path) =>
            Names.AreSame(Path.GetFileName(path), LoadTable.Name)
            || Names.AreSame(Path.GetFileName(path), ProfileLibrary.Name);

        return folder
            .Subfolders()
            .Where(path => !HoldsSeries(path))
            .SelectMany(path => new StudyFolder(path).Files(TableFiles.IsTable));
    }
}
