using Mono.Cecil;

namespace Narp.Tests.Architecture;

/// <summary>What the types of a built assembly refer to.</summary>
internal static class CompiledCode
{
    /// <summary>Its outermost types.</summary>
    public static IEnumerable<TypeDefinition> Types(string assembly)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        var parameters = new ReaderParameters { AssemblyResolver = resolver, InMemory = true };
        return ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"), parameters).Types;
    }

    /// <summary>The types and members of narp's that a type or those nested in it use.</summary>
    public static IEnumerable<IMemberDefinition> UsedBy(TypeDefinition type)
    {
        var references = WithNested(type).SelectMany(References).SelectMany(Parts);
        var ours = references.Where(reference =>
            Outermost(reference).Namespace.StartsWith("Narp", StringComparison.Ordinal)
        );
        return ours.Select(reference => reference.Resolve()).OfType<IMemberDefinition>().Distinct();
    }

    public static IEnumerable<string> Texts(TypeDefinition type) =>
        WithNested(type).SelectMany(Operands).OfType<string>();

    public static TypeReference Outermost(MemberReference member) =>
        member.DeclaringType is { } outer ? Outermost(outer) : ((TypeReference)member).GetElementType();

    public static TypeReference Outermost(IMemberDefinition member) => Outermost((MemberReference)member);

    /// <summary>Whether code outside its assembly could use it.</summary>
    public static bool IsPublic(IMemberDefinition member)
    {
        bool isPublic = member switch
        {
            TypeDefinition type => type.IsPublic || type.IsNestedPublic,
            MethodDefinition method => method.IsPublic,
            FieldDefinition field => field.IsPublic,
            _ => false,
        };
        return isPublic && (member.DeclaringType is null || IsPublic(member.DeclaringType));
    }

    /// <summary>A type with its type arguments, or a member with those of its own and of its type.</summary>
    public static IEnumerable<MemberReference> Parts(MemberReference reference)
    {
        IEnumerable<MemberReference> arguments = reference is IGenericInstance generic ? generic.GenericArguments : [];
        return reference switch
        {
            GenericParameter => [],
            TypeSpecification composed => arguments.Append(composed.ElementType).SelectMany(Parts),
            TypeReference type => [type],
            _ => arguments.Append(reference.DeclaringType).SelectMany(Parts).Append(reference),
        };
    }

    private static IEnumerable<TypeDefinition> WithNested(TypeDefinition type) =>
        type.NestedTypes.SelectMany(WithNested).Append(type);

    private static IEnumerable<object> Operands(TypeDefinition type) =>
        type
            .Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand);

    private static IEnumerable<MemberReference> References(TypeDefinition type)
    {
        object?[] all =
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.Select(method => method.ReturnType),
            .. type.Methods.SelectMany(method => method.Parameters).Select(parameter => parameter.ParameterType),
            .. Operands(type),
        ];
        return all.OfType<MemberReference>();
    }
}
