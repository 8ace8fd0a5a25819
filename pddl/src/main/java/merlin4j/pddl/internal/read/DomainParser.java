package merlin4j.pddl.internal.read;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.internal.Strata;
import merlin4j.pddl.spi.TypeHierarchy;
import merlin4j.pddl.spi.Vocabulary;

/** Reads a domain, whatever the order of its sections. */
public final class DomainParser {
    private static final List<String> SECTIONS = List.of(
            ":requirements",
            ":types",
            ":constants",
            ":predicates",
            ":functions",
            ":derived",
            ":action",
            ":durative-action");

    private DomainParser() {}

    /** Whether the text defines a problem rather than a domain. */
    public static boolean isProblem(Source source) {
        return FormScanner.scan(source.whole()).stream()
                .anyMatch(form -> form.isList()
                        && form.items().stream().anyMatch(part -> part.head().equals("problem")));
    }

    public static Domain parse(Source source, Diagnostics diagnostics) {
        Definition definition = Definition.read(source, "domain", SECTIONS, diagnostics);
        List<TypedName> types =
                diagnostics.attempt(() -> types(definition.contents(":types"))).orElse(List.of());
        diagnostics.throwIfAny();
        TypeHierarchy hierarchy = new TypeHierarchy(types);
        Vocabulary vocabulary = new Vocabulary(
                hierarchy,
                new LinkedHashMap<>(),
                signatures(definition.contents(":predicates"), hierarchy, diagnostics),
                signatures(functions(definition.contents(":functions"), diagnostics), hierarchy, diagnostics),
                definition.all(":derived").stream()
                        .flatMap(rule -> rule.tail().stream().limit(1))
                        .map(Form::head)
                        .collect(Collectors.toSet()));
        List<TypedName> constants =
                TypedLists.objects(definition.contents(":constants"), vocabulary, List.of(), diagnostics);
        constants.forEach(constant -> vocabulary.objects().put(constant.name(), constant));

        FormulaParser parser = new FormulaParser(vocabulary, Map.of(), null, diagnostics);
        List<Derivation> rules = diagnostics.each(definition.all(":derived"), rule -> derivation(rule, parser));
        new Strata(rules)
                .paradox()
                .ifPresent(name -> diagnostics.add(definition
                        .all(":derived")
                        .get(0)
                        .error("the derived predicate '" + name + "' rests on a cycle through a negation")));
        Set<String> names = new HashSet<>();
        List<Action> actions = diagnostics.each(definition.all(":action", ":durative-action"), form -> {
            Action action = ActionParser.parse(form, parser);
            if (!names.add(action.name())) {
                throw form.tail().get(0).error("the action '" + action.name() + "' is defined twice");
            }
            return action;
        });
        diagnostics.throwIfAny();
        Domain domain = new Domain(
                definition.name(),
                definition.requirements(diagnostics),
                types,
                constants,
                List.copyOf(vocabulary.predicates().values()),
                List.copyOf(vocabulary.functions().values()),
                rules,
                actions);
        definition.warnOfMissingRequirements(
                List.of(domain.predicates(), rules, actions), domain.requirements(), diagnostics);
        return domain;
    }

    /** A type that is only ever named as a parent is declared by that. */
    private static List<TypedName> types(List<Form> forms) {
        List<TypedLists.Declared> declared = TypedLists.read(forms);
        Map<String, TypedName> types = new LinkedHashMap<>();
        declared.forEach(type -> types.merge(
                type.name().name(), new TypedName(type.name().name(), type.typeNames()), TypedLists::merge));
        declared.forEach(type ->
                type.typeNames().forEach(parent -> types.putIfAbsent(parent, new TypedName(parent, List.of()))));
        types.remove(TypedName.OBJECT);
        TypeHierarchy hierarchy = new TypeHierarchy(types.values());
        for (TypedLists.Declared declaration : declared) {
            TypedName type = types.get(declaration.name().word());
            if (type != null && hierarchy.isCyclic(type)) {
                throw declaration.name().error("the type '" + type.name() + "' descends from itself");
            }
        }
        return List.copyOf(types.values());
    }

    private static List<Form> functions(List<Form> forms, Diagnostics diagnostics) {
        return diagnostics.each(TypedLists.read(forms), function -> {
            if (!List.of("number").containsAll(function.typeNames())) {
                throw function.types().get(0).unsupported("object fluents");
            }
            return function.name();
        });
    }

    private static Map<String, Signature> signatures(List<Form> forms, TypeHierarchy types, Diagnostics diagnostics) {
        Map<String, Signature> signatures = new LinkedHashMap<>();
        forms.forEach(form -> diagnostics.check(() -> {
            Signature signature = signature(form, types, false);
            Signature earlier = signatures.putIfAbsent(signature.name(), signature);
            if (earlier != null && !earlier.equals(signature)) {
                throw form.error("'" + signature.name() + "' is already declared as " + earlier);
            }
        }));
        return signatures;
    }

    static Signature signature(Form form, TypeHierarchy types, boolean distinct) {
        if (form.items().isEmpty()) {
            throw form.error("expected a name inside the brackets");
        }
        return new Signature(form.items().get(0).name(), TypedLists.variables(form.tail(), types, distinct));
    }

    static Derivation derivation(Form form, FormulaParser outer) {
        Form headForm = form.operands(2).get(0);
        Signature head = signature(headForm, outer.vocabulary().types(), true);
        FormulaParser parser = outer.with(head.parameters());
        Atom atom = new Atom(
                head.name(), head.parameters().stream().map(TypedName::name).toList());
        outer.vocabulary().check(atom, parser.scope()).ifPresent(misfit -> {
            throw headForm.position().error(misfit.message(), misfit.suggestion());
        });
        return new Derivation(head, parser.condition(form.tail().get(1)));
    }
}
