package dev.rtpgen.generator.agreement;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Converts between generated records and the interpreter's values. */
final class Records {
  /** Java's types cannot hold the value, so no caller could give it to a writer. */
  static final class Unrepresentable extends Exception {
    private static final long serialVersionUID = 1;
  }

  private final Schema schema;
  private final ClassLoader loader;

  Records(Schema schema, ClassLoader loader) {
    this.schema = schema;
    this.loader = loader;
  }

  private Struct layout(Struct declared, String member) {
    return schema.membersOf(declared.name()).stream()
        .filter(struct -> struct.name().name().equals(member))
        .findFirst()
        .orElse(declared);
  }

  Value toValue(Struct declared, Object record) throws ReflectiveOperationException {
    String member = declared.isUnion() ? record.getClass().getSimpleName() : null;
    List<Field> fields = layout(declared, member).storedFields();
    RecordComponent[] components = record.getClass().getRecordComponents();
    Map<String, Value> values = new LinkedHashMap<>();
    for (int i = 0; i < components.length; i++) {
      Field field = fields.get(i);
      values.put(field.name(), toValue(field.type(), components[i].getAccessor().invoke(record)));
    }
    return new Value.Fields(member, values);
  }

  private Value toValue(Type type, Object object) throws ReflectiveOperationException {
    if (object == null) {
      return new Value.Absent();
    } else if (type instanceof Type.Nested nested) {
      return toValue(schema.struct(nested.name()), object);
    } else if (type instanceof Type.ListOf list) {
      List<Value> items = new ArrayList<>();
      for (Object item : (List<?>) object) {
        items.add(toValue(list.element(), item));
      }
      return new Value.Items(items);
    } else if (type instanceof Type.Enumerated enumerated) {
      long code = ((Number) object.getClass().getMethod("code").invoke(object)).longValue();
      return schema
          .enumType(enumerated.name())
          .constant(code)
          .<Value>map(constant -> new Value.Text(constant.name()))
          .orElse(new Value.Int(BigInteger.valueOf(code)));
    } else if (object instanceof Boolean bool) {
      return new Value.Bool(bool);
    }
    return object instanceof Number
        ? new Value.Int(new BigInteger(object.toString()))
        : new Value.Text(object.toString());
  }

  Object toRecord(Struct declared, Value.Fields value)
      throws ReflectiveOperationException, Unrepresentable {
    Struct struct = layout(declared, value.member());
    String escape = struct.name().name().matches("Builder|Unknown") ? "_" : "";
    Class<?> type = loader.loadClass(struct.name() + (struct.isUnion() ? "$Unknown" : escape));
    RecordComponent[] components = type.getRecordComponents();
    Object[] arguments = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      Field field = struct.storedFields().get(i);
      Value given = value.fields().get(field.name());
      if (!(given instanceof Value.Absent)) {
        arguments[i] = toObject(field.type(), components[i].getGenericType(), given);
      } else if (!field.canBeAbsent()) {
        throw new Unrepresentable();
      }
    }
    Class<?>[] types =
        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    return type.getConstructor(types).newInstance(arguments);
  }

  private Object toObject(Type type, java.lang.reflect.Type target, Value value)
      throws ReflectiveOperationException, Unrepresentable {
    if (type instanceof Type.Nested nested) {
      return toRecord(schema.struct(nested.name()), (Value.Fields) value);
    } else if (type instanceof Type.ListOf list) {
      java.lang.reflect.Type element = ((ParameterizedType) target).getActualTypeArguments()[0];
      List<Object> items = new ArrayList<>();
      for (Value item : ((Value.Items) value).items()) {
        items.add(toObject(list.element(), element, item));
      }
      return items;
    } else if (type instanceof Type.Enumerated enumerated) {
      return toEnum(schema.enumType(enumerated.name()), (Class<?>) target, value);
    } else if (value instanceof Value.Text text) {
      return target == String.class ? text.value() : Bytes.fromHex(text.value());
    }
    return value instanceof Value.Bool bool
        ? (Object) bool.value()
        : toNumber(target, ((Value.Int) value).value());
  }

  private static Object toEnum(EnumType type, Class<?> target, Value value)
      throws ReflectiveOperationException, Unrepresentable {
    BigInteger code =
        value instanceof Value.Text name
            ? BigInteger.valueOf(type.constant(name.value()).orElseThrow().value())
            : ((Value.Int) value).value();
    if (code.signum() < 0 || code.bitLength() > type.bits()) {
      throw new Unrepresentable();
    }
    Class<?> primitive = target.getMethod("code").getReturnType();
    return target.getMethod("of", primitive).invoke(null, toNumber(primitive, code));
  }

  private static Object toNumber(java.lang.reflect.Type target, BigInteger number)
      throws Unrepresentable {
    boolean isInt = target == int.class || target == Integer.class;
    if (target == BigInteger.class) {
      return number;
    } else if (number.bitLength() >= (isInt ? Integer.SIZE : Long.SIZE)) {
      throw new Unrepresentable();
    }
    return isInt ? (Object) number.intValue() : (Object) number.longValue();
  }
}
