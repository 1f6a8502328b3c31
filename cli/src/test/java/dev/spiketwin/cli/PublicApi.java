package dev.spiketwin.cli;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.spiketwin.Spiketwin;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What users of core can rely on: all that is public, but for the packages and members that are named internal. */
final class PublicApi {
    private static final Set<String> COME_WITH_EVERY_CLASS = Set.of("equals", "hashCode", "toString");
    private static final Set<String> COME_WITH_EVERY_ENUM = Set.of("values", "valueOf");

    static final List<Class<?>> CLASSES = new ClassFileImporter()
            .importUrl(Spiketwin.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                    .filter(JavaClass::isTopLevelClass)
                    .flatMap(type -> withNested(type.reflect()))
                    .filter(PublicApi::contains)
                    .toList();

    private PublicApi() {}

    private static Stream<Class<?>> withNested(Class<?> type) {
        return Stream.concat(
                Stream.of(type), Arrays.stream(type.getDeclaredClasses()).flatMap(PublicApi::withNested));
    }

    static boolean contains(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !type.getName().contains(".internal.")
                && (type.getEnclosingClass() == null || contains(type.getEnclosingClass()));
    }

    static Stream<Member> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !member.getName().startsWith("internal"))
                .filter(member -> !COME_WITH_EVERY_CLASS.contains(member.getName()))
                .filter(member -> !(type.isEnum() && COME_WITH_EVERY_ENUM.contains(member.getName())));
    }

    /** A line for the class, for each of its supertypes and for each member, with all types fully named. */
    static Stream<String> signatures(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.isEnum() || type.isRecord() ? null : type.getGenericSuperclass()),
                        Arrays.stream(type.getGenericInterfaces()))
                .filter(supertype -> supertype != Object.class)
                .map(supertype -> type.getName() + " is a " + supertype.getTypeName());
        return Stream.of(
                        Stream.of(type.getName() + " " + kind(type)),
                        supertypes,
                        members(type).map(PublicApi::signature))
                .flatMap(lines -> lines);
    }

    private static String kind(Class<?> type) {
        if (type.isEnum() || type.isRecord()) {
            return type.isEnum() ? "enum" : "record";
        }
        return type.isInterface() ? "interface" : "class";
    }

    private static String signature(Member member) {
        String owner = member.getDeclaringClass().getName();
        String modifier = Modifier.toString(member.getModifiers() & (Modifier.STATIC | Modifier.ABSTRACT));
        String suffix = modifier.isEmpty() ? "" : ", " + modifier;
        if (member instanceof Field field) {
            return owner + "#" + field.getName() + ": " + field.getGenericType().getTypeName() + suffix;
        }
        Executable code = (Executable) member;
        String parameters = list(code.getGenericParameterTypes());
        parameters = "(" + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")";
        suffix += code.getExceptionTypes().length == 0 ? "" : ", throws " + list(code.getGenericExceptionTypes());
        return code instanceof Method method
                ? owner + "#" + method.getName() + parameters + ": "
                        + method.getGenericReturnType().getTypeName() + suffix
                : owner + "#new" + parameters + suffix;
    }

    private static String list(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(joining(", "));
    }
}
