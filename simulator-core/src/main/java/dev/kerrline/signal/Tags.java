package dev.kerrline.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An immutable set of tags, at most one of each class. */
public final class Tags {
    /** No tags. */
    public static final Tags NONE = new Tags(List.of());

    private final List<Tag> tags;

    private Tags(List<Tag> tags) {
        this.tags = tags;
    }

    /** Returns a set of these tags. */
    public static Tags of(Tag... tags) {
        return NONE.with(new Tags(List.of(tags)));
    }

    /** Returns the tag of this type, if there is one. */
    public <T extends Tag> Optional<T> get(Class<T> type) {
        return tags.stream().filter(type::isInstance).findFirst().map(type::cast);
    }

    /** Returns these tags with one added, or replaced. */
    public Tags with(Tag tag) {
        List<Tag> all = new ArrayList<>(without(tag.getClass()).tags);
        all.add(tag);
        return new Tags(List.copyOf(all));
    }

    /** Returns both sets; where both have a class, {@code others} wins. */
    public Tags with(Tags others) {
        Tags all = this;
        for (Tag tag : others.tags) {
            all = all.with(tag);
        }
        return all;
    }

    /** Returns these tags less those of one type. */
    public Tags without(Class<? extends Tag> type) {
        return new Tags(tags.stream().filter(tag -> !type.isInstance(tag)).toList());
    }
}
