using System.Text.Json;
using System.Text.RegularExpressions;
using Mono.Cecil;
using Narp.Console.Display;
using Narp.Core.Estimation;
using Narp.Core.Fortran.Report;
using Narp.Core.Model.Planning;
using Narp.Tests.Support;

namespace Narp.Tests.Architecture;

/// <summary>What the library shows of itself, and who keeps to it.</summary>
internal sealed class SurfaceTests
{
    private const string FortranReports = "Narp.Console.Reports.Fortran";

    [Test]
    public void TheCommandLineKeepsToCoresPublicSurfaceApartFromTheFortranView()
    {
        var view = TypesOfTheView();
        Assert.That(view, Has.No.Member(typeof(Plan).FullName).And.No.Member(typeof(Tally).FullName));
        List<string> trespasses = [];
        foreach (var type in CompiledCode.Types("narp"))
        {
            var internals = InternalsUsedBy(type, "Narp.Core", "Narp.Transmission");
            var beyond = internals.Where(member =>
                type.Namespace != FortranReports || !view.Contains(CompiledCode.Outermost(member).FullName)
            );
            trespasses.AddRange(beyond.Select(member => $"{type.Name} uses {member.FullName}"));
        }

        Assert.That(trespasses, Is.Empty);
        var naming = SourceFile.Of("Narp.Console").Where(file => file.FoldersUsedOf("Narp.Core").Any());
        Assert.That(naming.Select(file => file.Namespace).Distinct(), Is.EqualTo((string[])[FortranReports]));
    }

    [Test]
    public void TheLibraryExamplesUsePublicTypesOnly()
    {
        var examples = CompiledCode.Types("Narp.Tests").Where(type => type.Namespace == "Narp.Tests.Library").ToList();
        Assert.That(examples, Is.Not.Empty);
        Assert.That(examples.SelectMany(type => InternalsUsedBy(type, "Narp.Core", "Narp.Input", "narp")), Is.Empty);
    }

    [Test]
    public void CoresMessagesNameNoFlagAndTheCommandLineTranslatesTheirTerms()
    {
        // The help of options is in the declarations of settings, and is no message.
        var types = CompiledCode.Types("Narp.Core").Where(type => type.Name != nameof(Setting));
        var texts = types.SelectMany(CompiledCode.Texts).ToList();
        Assert.That(texts.Where(text => Regex.IsMatch(text, "--[a-z]|`narp ")), Is.Empty);

        var withTerms = texts.Where(text => text.Contains('`', StringComparison.Ordinal)).ToList();
        var translated = withTerms.Select(text => Wording.Of(new Problem(text)).Message);
        Assert.That(withTerms, Is.Not.Empty);
        Assert.That(translated, Is.All.Contains("--").And.All.Not.Contains("`"));
    }

    [Test]
    public void TheNoticesNameEveryPackageThatShips()
    {
        string notices = File.ReadAllText(Path.Combine(Repository.Root, "THIRD-PARTY-NOTICES.txt"));
        using var dependencies = JsonDocument.Parse(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "narp.deps.json"))
        );
        var libraries = dependencies.RootElement.GetProperty("libraries").EnumerateObject();
        var packages = libraries.Where(library => library.Value.GetProperty("type").ValueEquals("package"));
        var names = packages.Select(package => package.Name.Split('/')[0].Split(".runtime.")[0]).ToList();
        Assert.That(names, Has.Member("CsvHelper"));
        Assert.That(names.Where(name => !notices.Contains(name, StringComparison.Ordinal)), Is.Empty);
    }

    private static IEnumerable<IMemberDefinition> InternalsUsedBy(TypeDefinition type, params string[] assemblies) =>
        CompiledCode
            .UsedBy(type)
            .Where(member => assemblies.Contains(CompiledCode.Outermost(member).Module.Assembly.Name.Name))
            .Where(member => !CompiledCode.IsPublic(member));

    /// <summary>The view, and the internal types that can be reached through what it returns.</summary>
    private static HashSet<string> TypesOfTheView()
    {
        HashSet<string> found = [];
        void Add(TypeDefinition type)
        {
            if (type.IsPublic || !found.Add(type.FullName))
            {
                return;
            }

            var methods = type.Methods.Where(method => method.IsPublic && !method.IsConstructor);
            var signatures = methods.SelectMany(method =>
                method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)
            );
            foreach (var other in signatures.SelectMany(CompiledCode.Parts).OfType<TypeDefinition>())
            {
                Add(other);
            }
        }

        Add(CompiledCode.Types("Narp.Core").Single(type => type.Name == nameof(FortranView)));
        return found;
    }
}
